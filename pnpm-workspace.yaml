packages:
  - packages/*
  - apps/*
  - fixtures
  - .ci

verifyDepsBeforeRun: install
onlyBuiltDependencies: [better-sqlite3]
ignoredBuiltDependencies: [msgpackr-extract]
engineStrict: true
