#!/usr/bin/env node
// sharp works on Node's pool of four threads. That can be sized only before its first use, which loading an ES module is.
const { availableParallelism } = process.getBuiltinModule('node:os');
const { pathToFileURL } = process.getBuiltinModule('node:url');

process.env.UV_THREADPOOL_SIZE ??= String(Math.max(4, availableParallelism() + 2));
void import(new URL('main.js', pathToFileURL(__filename)).href);
