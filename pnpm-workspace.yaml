packages:
  - packages/*
  - examples
  - bench
  - scripts
ignoredBuiltDependencies:
  - esbuild
# An install from git fetches the root's devDependencies, so those are only what the build needs.
# These belong to scripts/package.json, and are linked into the root for the tests to use.
publicHoistPattern:
  - "@biomejs/biome"
  - fast-check
  - vitest
