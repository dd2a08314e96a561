// Reads a JSON list of {Grammar, Inputs}, and prints which inputs XGrammar accepts.
// The argument is the path of the library.
const fs = require("fs");
const { Grammar, GrammarCompiler, GrammarMatcher, TokenizerInfo } = require(process.argv[2]);

async function accepted({ Grammar: text, Inputs: inputs }) {
  const compiler = await GrammarCompiler.createGrammarCompiler(await TokenizerInfo.createTokenizerInfo([]), false);
  const compiled = await compiler.compileGrammar(await Grammar.fromEBNF(text));
  const found = [];
  for (const input of inputs) {
    // This is Testings.isGrammarAcceptString, without compiling the grammar for each input.
    const matcher = await GrammarMatcher.createGrammarMatcher(compiled, undefined, true);
    if (matcher._acceptString(input) && matcher.isTerminated()) found.push(input);
  }
  return found;
}

async function main() {
  const replies = [];
  for (const c of JSON.parse(fs.readFileSync(0, "utf8"))) {
    try {
      replies.push({ Accepted: await accepted(c) });
    } catch (error) {
      replies.push({ Error: String(error) });
    }
  }
  process.stdout.write(JSON.stringify(replies));
}

main();
