import type * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';

export function activateAuthoring(_context: vscode.ExtensionContext, _client: LanguageClient): void {}
