"""Reads a JSON list of {Grammar, LALR, Inputs}, and prints which inputs Lark accepts."""

import json
import sys

import lark


def accepted(case):
    parser = lark.Lark(case["Grammar"], **({"parser": "lalr"} if case["LALR"] else {"ambiguity": "forest"}))
    for text in case["Inputs"] or []:
        try:
            parser.parse(text)
        except lark.UnexpectedInput:
            continue
        yield text


replies = []
for case in json.load(sys.stdin):
    try:
        replies.append({"Accepted": list(accepted(case))})
    except lark.LarkError as error:
        replies.append({"Error": str(error)})
json.dump(replies, sys.stdout)
