// Bundles app.js for Android in release mode, with the settings of a new React Native project.
const { getDefaultConfig, mergeConfig } = require("@react-native/metro-config");
const { runBuild } = require("metro");

// The tools lie outside this project.
const layout = {
  watchFolders: [__dirname, process.argv[2]],
  resolver: { nodeModulesPaths: [process.argv[2]], useWatchman: false },
};
const config = mergeConfig(getDefaultConfig(__dirname), layout, { maxWorkers: 1, reporter: { update() {} } });

runBuild(config, { entry: "app.js", out: "app.out.js", platform: "android", dev: false, minify: false });
