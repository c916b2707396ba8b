packages:
  - packages/*
  - apps/*
  - fixtures

verifyDepsBeforeRun: install
onlyBuiltDependencies: [better-sqlite3]
ignoredBuiltDependencies: [msgpackr-extract]
engineStrict: true
