appId: org.boresight.app
productName: Boresight
directories:
  output: release
  buildResources: installer
files:
  - dist/main/**
  - dist/preload/**
  - dist/renderer/**
  - dist/node/**
  # The command line's bytecode, which Electron's Node could not use.
  - "!dist/node/*.bin"
asarUnpack:
  # A native module cannot be loaded from inside the archive, and workers do so unreliably.
  - "**/*.node"
  - dist/node/**
# serialport ships Node-API binaries, which need no rebuild for Electron.
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses breaks the signature, and Apple silicon will not run a broken one.
  resetAdHocDarwinSignature: true
publish: null
linux:
  target: AppImage
  category: Science
mac:
  target: dmg
  category: public.app-category.utilities
  # An ad-hoc signature. With a Developer ID certificate, remove these two lines.
  identity: "-"
  hardenedRuntime: false
win:
  target: nsis
