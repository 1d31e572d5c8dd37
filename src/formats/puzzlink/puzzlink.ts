// Links to puzz.link, pzv.jp and their mirrors: `…?TYPE/WIDTH/HEIGHT/BODY`. Only the part after the `?` matters.
import { diagnose, raise } from '../../base/error.js';
import { Cursor } from '../cursor.js';
import { linkTypes } from '../kinds.js';
import { percentDecoded, quoted, slice, type Piece } from '../lines.js';
import type { Reading } from '../reading.js';
import { bodies } from './types.js';

export function readPuzzLink(address: Piece): Reading {
  const query = percentDecoded(slice(address, address.text.indexOf('?') + 1));
  const head = /^(?:[^&/]*=[^&/]*&)*(\w*?)(?:_edit|_play)?(?=\/|$)/i.exec(query.text);
  const type = head?.[1].toLowerCase() ?? query.text;
  if (type === 'pzprv3') {
    raise("this link holds a saved file, not a puzzle's address; use File, then Export URL", query);
  }
  if (!head || !Object.hasOwn(linkTypes, type)) {
    const known = [...new Set(Object.values(linkTypes))].join(', ');
    raise(`links of the type ${quoted(type)} cannot be read; those that can are for ${known}`, query);
  }
  const kind = linkTypes[type as keyof typeof linkTypes];

  // Sites add tracking parameters, and a body that ends in `.` is given a closing `/`.
  const tail = head[0].length + query.text.slice(head[0].length).search(/\/?([&#]|$)/);
  let text = query.text.slice(0, tail);
  // Only kakuro tells capitals from small letters.
  if (kind !== 'kakuro') text = text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
  const end = query.end - (query.text.length - tail);
  const link = new Cursor({ ...query, text, end }, `this ${kind} link`);
  link.at = head[0].length;
  link.expect('/', 'the size of its grid');
  refuseVariants(link, kind);
  const width = link.side('the width');
  link.expect('/', 'the height');
  const height = link.side('the height');
  if (link.next) link.expect('/', 'the grid');
  const reading: Reading = { kind, values: bodies[kind](link, width, height), span: address };
  if (link.next) {
    const message = `this link goes on past the end of its grid; ${quoted(text.slice(link.at))} is ignored`;
    reading.warnings = [diagnose('warning', message, address)];
  }
  return reading;
}

function refuseVariants(link: Cursor, kind: string): void {
  const from = link.at;
  if (link.take(/v:[^/]*/y)) {
    link.fail("is marked 'v:', for extra rules that it does not state; remove that part to solve without them", from);
  }
  const flags = link.take(/[a-z]+(?=\/)/iy);
  if (!flags) return;
  if (kind === 'slitherlink' && flags.includes('f')) {
    link.fail("has the flag 'f', for a loop that visits every point; the model would ignore that rule", from);
  }
  link.fail(`has the unknown flag ${quoted(flags)}, which may change the rules; remove it to solve without it`, from);
}
