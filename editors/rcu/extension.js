'use strict';
const fs = require('fs');
const path = require('path');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const WINDOWS = process.platform === 'win32';
let client;

/** The launcher of the archive or checkout that holds this extension, or else the PATH's. */
function launcher(extension) {
  const name = WINDOWS ? 'vcgen.cmd' : 'vcgen';
  const top = path.join(fs.realpathSync(extension), '..', '..');
  const isFile = (file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile();
  return [path.join(top, 'bin', name), path.join(top, name)].find(isFile) ?? name;
}

async function start(context) {
  const settings = vscode.workspace.getConfiguration('vcgen');
  const words = [
    settings.get('path') || launcher(context.extensionPath),
    '--lsp',
    ...settings.get('arguments'),
  ];
  // Only a shell can start a .cmd file.
  const [command, ...args] = WINDOWS ? words.map((word) => `"${word}"`) : words;
  client = new LanguageClient(
    'vcgen',
    'vcgen',
    { command, args, options: { shell: WINDOWS } },
    { documentSelector: [{ language: 'rcu' }, { language: 'c' }] },
  );
  await client.start();
}

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

async function activate(context) {
  context.subscriptions.push(
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration('vcgen')) {
        await deactivate();
        await start(context);
      }
    }),
  );
  await start(context);
}

module.exports = { activate, deactivate };
