packages:
  - packages/*
  - apps/*
  - tooling/*

# esbuild's binary comes in a package of its own, so its install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild
  - esbuild

# Every package's tests import this. The root cannot depend on it, because npm reads the root's
# package.json when it installs from git, and does not know `workspace:` ranges.
publicHoistPattern:
  - '@fieldloom/testing'
