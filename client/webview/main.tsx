import { render } from 'preact';
import { SAVED_PAGE_ID } from '../../src/report/page.js';
import { editorHost } from './editor-host.js';
import { fileHost } from './file-host.js';
import { Page } from './page.js';
import { isolateRightToLeftText } from './parts/direction.js';
import './styles/page.css';

isolateRightToLeftText();
const saved = document.getElementById(SAVED_PAGE_ID)?.textContent;
const host = saved ? fileHost(JSON.parse(saved)) : editorHost();
const root = document.getElementById('page') ?? document.body;
host.watch((state) => render(<Page host={host} state={state} />, root));
