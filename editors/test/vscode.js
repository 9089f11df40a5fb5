'use strict';
// VS Code is not in Debian. This stands in for it and its client library, and checks that the
// command which the extension asks for is a language server.
const assert = require('assert');
const { spawnSync } = require('child_process');
const Module = require('module');
const path = require('path');

const folder = path.resolve(process.argv[2]);
const manifest = require(path.join(folder, 'package.json'));
const setting = (name) => manifest.contributes.configuration.properties[`vcgen.${name}`].default;
const frame = (message) => {
  const text = JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${text.length}\r\n\r\n${text}`;
};

let run;
class LanguageClient {
  constructor(id, name, server, options) {
    this.server = server;
    assert.deepStrictEqual(options.documentSelector.map((one) => one.language), ['rcu', 'c']);
  }

  async start() {
    const input = [
      { id: 1, method: 'initialize', params: { processId: null, capabilities: {} } },
      { id: 2, method: 'shutdown' },
      { method: 'exit' },
    ].map(frame).join('');
    run = spawnSync(this.server.command, this.server.args, { ...this.server.options, input });
  }
}

const standIns = {
  vscode: { workspace: { getConfiguration: () => ({ get: setting }), onDidChangeConfiguration() {} } },
  'vscode-languageclient/node': { LanguageClient },
};
const load = Module._load;
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);

require(path.join(folder, manifest.main)).activate({ extensionPath: folder, subscriptions: [] }).then(() => {
  assert.strictEqual(run.status, 0, String(run.error ?? run.stderr));
  assert.match(String(run.stdout), /^Content-Length.*"hoverProvider":true/s);
  console.log('ok: the VS Code extension starts the server');
});
