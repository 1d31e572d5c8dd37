#!/usr/bin/env node
// Starts the program, which scripts/program.mjs bundles into one script. Most runs are so short that compiling
// JavaScript would take longer than the puzzle, so this gives V8 the bytecode that the build kept.
import { createRequire } from 'node:module';
import { FLAGS, takesFlags } from './v8-flags.js';

const url = new URL('./cli/program.js', import.meta.url);
const require = createRequire(url);
const fs: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

/** Bytecode is good only for the Node that made it. Any other compiles the script afresh. */
const cache = new URL(`./program-${process.version}-${process.platform}-${process.arch}.cache`, url);
const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
const script = new Script(fs.readFileSync(url, 'latin1'), { filename: 'dist/cli/program.js', cachedData });

/** Node takes milliseconds to load each of these, and few runs use them. */
const SELDOM_USED = /^node:(child_process|worker_threads|os)$/;
const requireLazily = (name: string): unknown =>
  SELDOM_USED.test(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);

// A script has no `require`, `import()` or `import.meta` of its own.
script.runInThisContext()(requireLazily, (name: string) => import(name), url.href);

if (process.env.DEMYSTIFY_WRITE_CACHE) {
  process.on('exit', () => fs.writeFileSync(cache, script.createCachedData()));
} else if (takesFlags) {
  const v8: typeof import('node:v8') = require('node:v8');
  // Once a flag has changed, Node can no longer use the bytecode of its own modules. This loads those that all runs need.
  void process.stdout;
  v8.setFlagsFromString(FLAGS.join(' '));
}
