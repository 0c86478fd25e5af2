packages:
  - packages/*
  - examples
  - bench
ignoredBuiltDependencies:
  - esbuild
