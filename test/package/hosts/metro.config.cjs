// What React Native's own configuration sets.
module.exports = {
  transformer: { babelTransformerPath: require.resolve('@react-native/metro-babel-transformer') },
  resolver: { unstable_conditionNames: ['react-native'], useWatchman: false },
  cacheStores: [],
};
