// Links to puzz.link, pzv.jp and their mirrors: `…?TYPE/WIDTH/HEIGHT/BODY`. Only the part after the `?` matters.
import { diagnose, type Diagnostic } from '../../base/error.js';
import { OLD_APPLET, refuseLink } from '../foreign.js';
import type { Flag, PzprType } from '../kinds/kind.js';
import { percentDecoded, quoted, slice, type Piece } from '../lines.js';
import type { Reading } from '../reading.js';
import { Link } from './codings.js';
import { flagFault, withVariants } from './flags.js';
import { readPzprv3 } from './pzprv3.js';
import { sizeFault, typeNamed } from './types.js';

const COPY_WHOLE = 'open it, and copy the whole address from the browser';

export function readPuzzLink(address: Piece): Reading {
  if (OLD_APPLET.test(address.text)) refuseLink(address);
  const written = slice(address, address.text.indexOf('?') + 1);
  // Old hitori links have a bare `%` for a cell. Then the body is as long as its grid.
  const [, across, down, body] = /^hitori\/(\d+)\/(\d+)\/([^/&#]*)/.exec(written.text) ?? [];
  const query = body?.length === Number(across) * Number(down) ? written : percentDecoded(written);
  const head = /^((?:[^&/]*=[^&/]*&)*)([^/]*?)(?:_edit|_play)?(?=\/|$)/i.exec(query.text)!;
  if (/^(v:[^/]*\/)?pzprv3/i.test(query.text.slice(head[1].length))) return readPzprv3([slice(query, head[1].length)]);
  const { kind, type } = typeNamed(head[2].toLowerCase(), 'links', query);

  // Sites add tracking parameters, and a body that ends in `.` is given a closing `/`.
  const tail = head[0].length + query.text.slice(head[0].length).search(/\/?([&#]|$)/);
  let text = query.text.slice(0, tail);
  // Only kakuro tells capitals from small letters.
  if (kind !== 'kakuro') text = text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
  const end = query.end - (query.text.length - tail);
  const link = new Link({ ...query, text, end }, `this ${kind} link`);
  // Forums shorten a long address so.
  const ellipsis = text.indexOf('…');
  if (ellipsis >= 0) link.fail(`was cut short at '…'; ${COPY_WHOLE}`, ellipsis);
  link.at = head[0].length;
  link.expect('/', 'the size of its grid');
  const flags = readFlags(link, type);
  const width = link.side('the width');
  link.expect('/', 'the height');
  const height = link.side('the height');
  if (link.next) link.expect('/', 'the grid');
  const fault = sizeFault(type, width, height);
  if (fault) link.fail(fault, 0);
  const values = type.link(link, width, height);
  const warnings: Diagnostic[] = [];
  const rest = query.text.slice(link.at);
  if (link.next || /\/\d+\/\d+\//.test(rest)) {
    const message = `this link goes on past the end of its grid; ${quoted(rest)} is ignored`;
    warnings.push(diagnose('warning', message, address));
  } else if (link.isShort) {
    const message = `this link ends before its grid does, and the rest is left blank; if it was cut short, ${COPY_WHOLE}`;
    warnings.push(diagnose('warning', message, address));
  }
  return withVariants({ kind, values, span: address, warnings }, flags);
}

function readFlags(link: Link, type: PzprType): Flag[] {
  const from = link.at;
  if (link.take(/v:[^/]*/y)) {
    link.fail("is marked 'v:', for extra rules that it does not state; remove that part to solve without them", from);
  }
  link.flags = link.take(/[a-z]+(?=\/)/iy);
  if (link.flags) link.skip('/');
  return [...link.flags].map((letter) => {
    const flag = type.flags?.find((known) => known.letter === letter);
    const fault = flag
      ? flagFault(flag, letter)
      : `has the unknown flag ${quoted(letter)}, which may change the rules; remove it to solve without it`;
    return fault ? link.fail(fault, from) : flag!;
  });
}
