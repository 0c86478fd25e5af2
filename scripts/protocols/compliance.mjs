// What XEP-0479 0.1.0 asks of a client, and how far the entries meet it.

const [CLIENT, ADVANCED] = ["Client", "Advanced Client"];
export const LEVELS = [CLIENT, ADVANCED];

/** By category: the feature, the lowest level that needs it, and the sets of specifications of which one must be there. */
const FEATURES = {
  Core: [
    ["Core features", CLIENT, ["RFC 6120"]],
    ["TLS", CLIENT, ["RFC 7590"]],
    ["Direct TLS", ADVANCED, ["XEP-0368"]],
    ["Feature discovery", CLIENT, ["XEP-0030"]],
    ["Feature broadcasts", CLIENT, ["XEP-0115"]],
    ["Event publishing", ADVANCED, ["XEP-0163"]],
  ],
  Web: [
    ["Web connection mechanisms", CLIENT, ["RFC 7395"], ["XEP-0206"]],
    ["Connection mechanism discovery", CLIENT, ["XEP-0156"]],
  ],
  IM: [
    ["Core features", CLIENT, ["RFC 6121"]],
    ["The /me command", CLIENT, ["XEP-0245"]],
    ["User avatars", ADVANCED, ["XEP-0084"]],
    ["User avatar compatibility", ADVANCED, ["XEP-0153", "XEP-0398"]],
    ["vcard-temp", CLIENT, ["XEP-0054"]],
    ["Outbound message synchronization", CLIENT, ["XEP-0280"]],
    ["User blocking", ADVANCED, ["XEP-0191"]],
    ["Group chat", CLIENT, ["XEP-0045", "XEP-0249"]],
    ["Advanced group chat", ADVANCED, ["XEP-0048", "XEP-0313", "XEP-0402", "XEP-0410"]],
    ["Private data via PubSub", ADVANCED, ["XEP-0223"]],
    ["Private XML storage", ADVANCED, ["XEP-0049"]],
    ["Stream management", ADVANCED, ["XEP-0198"]],
    ["Message acknowledgements", ADVANCED, ["XEP-0184"]],
    ["History storage and retrieval", ADVANCED, ["XEP-0313"]],
    ["Chat states", ADVANCED, ["XEP-0085"]],
    ["Message correction", ADVANCED, ["XEP-0308"]],
    ["File upload", CLIENT, ["XEP-0363"]],
    ["Direct file transfer", ADVANCED, ["XEP-0234", "XEP-0261"]],
  ],
  Mobile: [
    ["Stream management", CLIENT, ["XEP-0198"]],
    ["Client state indication", CLIENT, ["XEP-0352"]],
    ["Push notifications", ADVANCED, ["XEP-0357"]],
  ],
  "A/V calling": [
    ["Call setup", CLIENT, ["XEP-0167", "XEP-0353"]],
    ["Transport", CLIENT, ["XEP-0176"]],
    ["Encryption", CLIENT, ["XEP-0320"]],
    ["STUN/TURN server discovery", CLIENT, ["XEP-0215"]],
    ["Quality and performance", ADVANCED, ["XEP-0293", "XEP-0294", "XEP-0338", "XEP-0339"]],
  ],
};

/** Each category's features with their evidence, and for each level the specifications that it lacks. */
export function assess(entries) {
  const entryOf = (name) => entries.find(({ specifications }) => specifications.includes(name));
  const featuresOf = (category) =>
    FEATURES[category].map(([name, level, ...choices]) => {
      const met = choices.filter((choice) => choice.every(entryOf));
      const lacking = met.length > 0 ? [] : choices[0].filter((specification) => !entryOf(specification));
      return { name, level, choices, lacking, tests: met.flat().flatMap((found) => entryOf(found).tests) };
    });
  return Object.keys(FEATURES).map((category) => {
    const features = featuresOf(category);
    // Every category includes Core, and the advanced level includes the other.
    const lackingAt = (level) =>
      [...featuresOf("Core"), ...features]
        .filter((feature) => level === ADVANCED || feature.level === level)
        .flatMap(({ lacking }) => lacking);
    return { category, features, lacking: LEVELS.map((level) => [...new Set(lackingAt(level))]) };
  });
}
