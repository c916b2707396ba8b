import { render } from 'preact';
import { listenToPage } from './page-events.js';
import { start } from './state/open.js';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/stage.css';
import { App } from './ui/app.js';

render(<App />, document.body);
listenToPage();
start();
