packages:
  - packages/*
  - apps/*
  - tooling/*

# Their binaries come in packages of their own, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract

# Every package's tests import this. The root cannot depend on it, because npm reads the root's
# package.json when it installs from git, and does not know `workspace:` ranges.
publicHoistPattern:
  - '@fieldloom/testing'
