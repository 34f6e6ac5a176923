import { startLanguageServer } from 'langium/lsp';
import { NodeFileSystem } from 'langium/node';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { serveAnalyses } from './analyses.js';
import { serveExchange } from './exchange.js';
import { createRasServices } from './services.js';
import { serveStudies } from './studies.js';

const connection = createConnection(ProposedFeatures.all);
const { shared, ras } = createRasServices({ connection, ...NodeFileSystem });
serveAnalyses(connection, shared, ras.Results);
serveStudies(connection);
serveExchange(connection, shared);
startLanguageServer(shared);
