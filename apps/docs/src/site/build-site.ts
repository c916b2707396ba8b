import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import {
  Application,
  Converter,
  Logger,
  LogLevel,
  type Reflection,
  ReflectionKind,
  TSConfigReader,
  type TypeDocOptions,
} from 'typedoc';
import { type EntryPoint, entryPoints, guides, isPublic, ROOT } from '../workspace.js';
import { brokenLinks } from './broken-links.js';
import { describeOptionTypes } from './option-types.js';
import { arrangePages, GROUP_ORDER } from './pages.js';

const LOOK: TypeDocOptions = {
  name: 'Terrain',
  customCss: join(ROOT, 'apps/docs/assets/site.css'),
  customJs: join(ROOT, 'apps/docs/assets/site.js'),
  groupOrder: [...GROUP_ORDER, 'Functions', 'Classes', 'Variables', 'Interfaces', 'Type Aliases', '*'],
  sort: ['documents-first', 'required-first', 'alphabetical-ignoring-documents'],
  navigation: { includeGroups: true, includeFolders: false },
  headings: { readme: false, document: false },
  highlightLanguages: ['typescript', 'shellscript', 'json', 'yaml'],
  useFirstParagraphOfCommentAsSummary: true,
  visibilityFilters: {},
  searchInComments: true,
  searchInDocuments: true,
  includeHierarchySummary: false,
  disableSources: true,
  excludeExternals: true,
  hideGenerator: true,
};

/** Keeps warnings and errors, each of which fails the build. */
class ProblemLog extends Logger {
  readonly problems: string[] = [];

  override log(message: string, level: LogLevel): void {
    super.log(message, level);
    if (level >= LogLevel.Warn) this.problems.push(stripVTControlCharacters(message));
  }
}

/** Writes the site of the workspace at `root`, and returns what is undocumented or broken in it. */
export async function buildSite(root: string, out: string): Promise<string[]> {
  const entries = entryPoints(root);
  const shown = entries.filter(isPublic);
  const scratch = mkdtempSync(join(tmpdir(), 'terrain-site-'));
  try {
    const tsconfig = join(scratch, 'tsconfig.json');
    writeFileSync(tsconfig, JSON.stringify(oneProgram(entries)));
    const app = await Application.bootstrap(
      {
        ...LOOK,
        tsconfig,
        entryPoints: shown.map(({ source }) => source),
        alwaysCreateEntryPointModule: true,
        readme: join(root, 'README.md'),
        projectDocuments: guides(root).map((path) => join(root, path)),
        // `pnpm build` is the type check.
        skipErrorChecking: true,
        validation: { notDocumented: true },
        requiredToBeDocumented: [
          'Function',
          'Class',
          'Variable',
          'Interface',
          'TypeAlias',
          'Enum',
          'Method',
          'Accessor',
        ],
        packagesRequiringDocumentation: shown.filter(({ folder }) => folder).map(({ name }) => name),
      },
      [new TSConfigReader()],
    );
    const log = (app.logger = new ProblemLog());
    let bare: Reflection[] = [];
    app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
      arrangePages(project, app.converter, root, shown);
      bare = Object.values(project.reflections).filter(
        (each) => each.kindOf([ReflectionKind.Class, ReflectionKind.Interface]) && !each.comment,
      );
    });
    const project = await app.convert();
    if (!project) return [...log.problems, 'TypeDoc could not read the packages.'];
    // TypeDoc has lent each the comment of what it extends, which is about something else.
    for (const each of bare) delete each.comment;
    describeOptionTypes(project);
    app.validate(project);
    await app.generateDocs(project, out);
    return [...log.problems, ...brokenLinks(out)];
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Packages import each other's source here, so that they are read once and their types link to each other. */
function oneProgram(entries: readonly EntryPoint[]): object {
  return {
    extends: join(ROOT, 'tsconfig.base.json'),
    compilerOptions: {
      noEmit: true,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
      paths: Object.fromEntries(entries.map(({ name, source }) => [name, [source]])),
    },
    include: [],
    files: entries.map(({ source }) => source),
  };
}
