exports.anyxmpp = require("anyxmpp");
exports.omemo = require("anyxmpp/omemo").omemo;
exports.Element = require("ltx/lib/Element.js");
