"""Reads {Grammars, Mended} as JSON, and prints what Lark's LALR construction says of each grammar."""

import json
import logging
import sys

import lark
from lark.parsers.grammar_analysis import RulePtr
from lark.parsers.lalr_analysis import LALR_Analyzer


class Collector(logging.Handler):
    def emit(self, record):
        said.append(record.getMessage())


def mend(relate=LALR_Analyzer.compute_includes_lookback):
    """Hides the items with a dot in the middle from the one step that must not follow them."""

    def mended(self):
        closures = [(state, state.closure) for state in getattr(self, "lr0_itemsets", None) or self.lr0_states]
        for state, closure in closures:
            state.closure = [item for item in closure if item.index == 0 or item.is_satisfied]
        relate(self)
        for state, closure in closures:
            state.closure = closure

    LALR_Analyzer.compute_includes_lookback = mended


request = json.load(sys.stdin)
if request["Mended"]:
    mend()
lark.logger.handlers = [Collector(logging.WARNING)]
lark.logger.setLevel(logging.WARNING)
# With debug on, each collision prints its state, which takes longer than finding it.
RulePtr.__repr__ = lambda self: ""

reports = []
for grammar in request["Grammars"] or []:
    said = []
    try:
        lark.Lark(grammar, parser="lalr", lexer="basic", debug=True)
    except lark.LarkError as error:
        said.append(str(error))
    reports.append("\n".join(said))
json.dump(reports, sys.stdout)
