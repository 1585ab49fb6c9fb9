packages:
  - packages/*
  - editors/*
  - examples
  - test
  - bench
# Our packages name each other by plain version, so that npm can pack them as well as pnpm.
linkWorkspacePackages: true
verifyDepsBeforeRun: install
ignoredBuiltDependencies:
  - "@vscode/vsce-sign"
  - keytar
  - esbuild
