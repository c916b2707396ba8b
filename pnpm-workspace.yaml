packages:
  - packages/*
  - apps/*
  - fixtures

verifyDepsBeforeRun: install
onlyBuiltDependencies: [better-sqlite3]
engineStrict: true
