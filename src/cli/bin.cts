#!/usr/bin/env node
// sharp runs on Node's thread pool, whose size is fixed at its first use. Loading an ES module is such a use.
const { availableParallelism } = process.getBuiltinModule('node:os');
const { pathToFileURL } = process.getBuiltinModule('node:url');

process.env.UV_THREADPOOL_SIZE ??= String(Math.max(4, availableParallelism() + 2));
void import(new URL('main.js', pathToFileURL(__filename)).href);
