// The cases run as one file, so that they share one browser and its pages.
import '../testing/cases/opening.js';
import '../testing/cases/viewing.js';
import '../testing/cases/layers.js';
import '../testing/cases/routes.js';
import '../testing/cases/sculpting.js';
