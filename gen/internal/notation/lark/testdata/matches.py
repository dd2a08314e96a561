"""Reads {Imports, Texts} as JSON, and prints the texts that each of Lark's library terminals matches whole."""

import json
import re
import sys

import lark

request = json.load(sys.stdin)
replies = []
for path in request["Imports"]:
    parser = lark.Lark(f"start: T\n%import {path} -> T", parser="lalr")
    match = re.compile(parser.get_terminal("T").pattern.to_regexp()).match
    replies.append([text for text in request["Texts"] if (m := match(text)) and m.end() == len(text)])
json.dump(replies, sys.stdout)
