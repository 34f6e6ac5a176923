import { startLanguageServer } from 'langium/lsp';
import { NodeFileSystem } from 'langium/node';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { serveAnalyses } from './analyses.js';
import { serveAuthoring } from './authoring.js';
import { serveExchange } from './exchange.js';
import { createRasServices } from './services.js';
import { serveStudies } from './studies.js';
import { ONCE_PARSED } from './workspace.js';

const connection = createConnection(ProposedFeatures.all);
const { shared, ras } = createRasServices({ connection, ...NodeFileSystem });
serveAuthoring(connection, ras);
serveAnalyses(connection, ras.Results);
serveStudies(connection);
serveExchange(connection);
startLanguageServer(shared, ONCE_PARSED);
