packages:
  - packages/*
  - examples
  - bench
  - scripts
ignoredBuiltDependencies:
  - esbuild
