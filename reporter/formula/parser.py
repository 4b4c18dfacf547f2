"""A recursive-descent parser with a closed grammar. Nothing that it reads is ever run.

condition = all {"or" all}           sum     = product {("+" | "-") product}
all       = test {"and" test}        product = signed {("*" | "/") signed}
test      = sum relation sum ...     signed  = ("-" | "+") signed | atom ["^" signed]
          | name "=" "choice"        atom    = number ["[" unit "]"] | name | "pi"
          | ["not"] state "(" name ")"       | function "(" sum {"," sum} ")" | "(" sum ")"
name      = word {"." word}                  | "if" "(" condition "," sum "," sum ")"
                                             | total "(" sum ["where" condition] ")"

A word may hold primes. What a name stands for is found out later, by the reader of steps.
"""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeVar

from reporter import limits
from reporter.formula.functions import ALONG_A_VARIABLE, FUNCTIONS, OVER_ROWS
from reporter.formula.tree import (
    RELATIONS,
    Apply,
    Calculus,
    Call,
    ChoiceIs,
    Comparison,
    Condition,
    Constant,
    Group,
    If,
    Multiplication,
    Name,
    Negation,
    Pi,
    Power,
    StateTest,
    Sum,
    Test,
    Total,
    Tree,
)
from reporter.messages import Cause, Message, Refusal, _, coded, suggestion
from reporter.quantities.parsing import read_quantity
from reporter.quantities.quantity import Quantity
from reporter.quantities.units import LOWERED, read_unit

T = TypeVar("T")

_STATES = ("given", "missing", "passed", "failed", "same_maker", "other_maker")
_SPELLINGS = {"**": "^", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "·": "*", "×": "*", "−": "-", "–": "-", ";": ","}
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"""|(?P<unit>\[[^\[\]]*\])|(?P<choice>"[^"]*"|'[^']*')|(?P<sign>\*\*|[<>=!]=|[-+*/^(),;<>=≤≥≠·×−–])"""
)


class _Token(NamedTuple):
    kind: str
    text: str
    column: int


@dataclass(frozen=True)
class Vocabulary:
    functions: Collection[str] = ()  # the author's, which come before the built-in ones
    owners: Collection[str] = ()  # the ids of calculations, which may hold a hyphen


_NO_WORDS = Vocabulary()


def is_name(text: str) -> bool:
    word = text[:1] + re.sub("['′]", "", text[1:])
    return word.isidentifier() and "·" not in text and text not in ("pi", "π")


def parse_formula(text: str, words: Vocabulary = _NO_WORDS) -> Tree:
    return _Parser(text, words).whole(_Parser.sum)


def parse_comparison(text: str, words: Vocabulary = _NO_WORDS) -> Comparison:
    first, *more = _Parser(text, words).whole(_Parser.comparisons)
    if more:
        raise Refusal(coded("formula-syntax", "Only one comparison belongs here. Write one step for each."))
    return first


def parse_condition(text: str, words: Vocabulary = _NO_WORDS) -> Condition:
    return _Parser(text, words).whole(_Parser.condition)


class _Parser:
    def __init__(self, text: str, words: Vocabulary) -> None:
        if len(text) > limits.FORMULA_CHARACTERS:
            raise Refusal(coded("limit", "A formula may have at most {n} characters.", n=limits.FORMULA_CHARACTERS))
        self.text, self.words = re.sub(r"\s", " ", text), words
        self.tokens = list(self.scan())
        self.position = 0
        self.level = -1

    def scan(self) -> Iterator[_Token]:
        text, at = self.text, 0
        owners = [name for name in self.words.owners if f"{name}." in text and name[:1].isidentifier()]
        while at < len(text):
            end = at + 1
            if found := _TOKEN.match(text, at):
                end, kind = found.end(), found.lastgroup or ""
                word = _SPELLINGS.get(found[0], found[0])
                yield _Token(word if kind == "sign" else kind, found[0], at)
            elif text[at].isidentifier():
                end = self.end_of_name(at, owners)
                yield _Token("name", text[at:end], at)
            elif text[at] != " ":
                hint = _("A unit stands in square brackets, as in 200 [N/mm^2].") if text[at] in "[]°%" else None
                raise self.refusal(
                    coded("formula-syntax", "“{text}” has no meaning in a formula.", text=text[at]), at, hint
                )
            at = end
        yield _Token("end", "", len(text))

    def end_of_name(self, at: int, owners: list[str]) -> int:
        text = self.text
        owner = max((name for name in owners if text.startswith(f"{name}.", at)), key=len, default=text[at])
        if any(owner.endswith(f"-{other}") for other in owners):
            cause = coded("formula-syntax", "“{name}” could be an id or a difference. Choose another id.", name=owner)
            raise self.refusal(cause, at)
        end = at + len(owner)
        while end < len(text) and (
            is_name(f"a{text[end]}") or (text[end] == "." and text[end + 1 : end + 2].isidentifier())
        ):
            end += 1
        return end

    def refusal(self, cause: Cause, column: int, hint: Message | None = None) -> Refusal:
        start = max(0, column - 50)
        excerpt = f"    {self.text[start : column + 40]}\n    {' ' * (column - start)}^"
        return Refusal(
            coded(cause.code, "Column {column}: {cause}", column=column + 1, cause=cause), hint, excerpt, column
        )

    @property
    def next(self) -> _Token:
        return self.tokens[self.position]

    def take(self, *kinds: str) -> _Token | None:
        if self.next.kind not in kinds:
            return None
        self.position += 1
        return self.tokens[self.position - 1]

    def take_word(self, word: str) -> bool:
        return self.next.text == word and bool(self.take("name"))

    def expect(self, kind: str) -> _Token:
        if token := self.take(kind):
            return token
        if kind == ")" and self.next.kind == "end":
            raise self.refusal(coded("formula-syntax", "A closing parenthesis is missing."), self.next.column)
        raise self.unexpected()

    def unexpected(self) -> Refusal:
        token, hint = self.next, None
        if token.kind == "end":
            return self.refusal(coded("formula-syntax", "The formula ends where a value should follow."), token.column)
        if token.kind == ",":
            hint = _("In a formula the decimal sign is the point.")
        elif (token.kind in RELATIONS or token.text in ("and", "or")) and self.is_in_group():
            hint = _("A condition has no parentheses. Write A and B or A and C.")
        elif token.kind in ("name", "number", "(", "unit"):
            hint = _("Write * for a product. A unit follows a number in square brackets, as in 200 [N/mm^2].")
        return self.refusal(coded("formula-syntax", "“{text}” cannot stand here.", text=token.text), token.column, hint)

    def is_in_group(self) -> bool:
        """Whether the innermost open parenthesis is one that groups, and no function's."""
        opened: list[bool] = []
        for before, token in pairwise((None, *self.tokens[: self.position])):
            if token and token.kind == "(":
                opened.append(not before or before.kind != "name" or before.text in ("and", "or"))
            elif token and token.kind == ")":
                opened = opened[:-1]
        return opened[-1:] == [True]

    def whole(self, rule: Callable[["_Parser"], T]) -> T:
        result = rule(self)
        self.expect("end")
        return result

    def condition(self) -> Condition:
        alternatives = [self.tests()]
        while self.next.kind not in ("end", ",", ")"):
            if self.take_word("and"):
                alternatives[-1] += self.tests()
            elif self.take_word("or"):
                alternatives.append(self.tests())
            else:
                raise self.unexpected()
        return tuple(alternatives)

    def tests(self) -> tuple[Test, ...]:
        following = self.tokens[self.position + 1 : self.position + 2]
        negated = any(token.text in _STATES for token in following) and self.take_word("not")
        ahead = self.tokens[self.position : self.position + 3]
        kinds = [token.kind for token in ahead]
        if kinds[:2] == ["name", "("] and ahead[0].text in _STATES:
            self.position += 2
            state = StateTest(ahead[0].text, self.expect("name").text, not negated)
            self.expect(")")
            return (state,)
        if negated:
            raise self.unexpected()
        if kinds in (["name", "=", "choice"], ["name", "≠", "choice"]):
            self.position += 3
            return (ChoiceIs(ahead[0].text, ahead[2].text[1:-1], kinds[1] == "="),)
        return self.comparisons()

    def comparisons(self) -> tuple[Comparison, ...]:
        left, found = self.sum(), []
        while relation := self.take(*RELATIONS):
            found.append(Comparison(left, relation.kind, self.sum()))
            left = found[-1].right
        if not found and self.next.kind == "end":
            raise self.refusal(coded("formula-syntax", "A comparison is missing: <=, <, >=, > or =."), self.next.column)
        if not found:
            raise self.unexpected()
        return tuple(found)

    def sum(self) -> Tree:
        terms = [(1, self.product())]
        while sign := self.take("+", "-"):
            terms.append((1 if sign.kind == "+" else -1, self.product()))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0][1]

    def product(self) -> Tree:
        factors = [(1, self.signed())]
        while sign := self.take("*", "/"):
            factors.append((1 if sign.kind == "*" else -1, self.signed()))
        return Multiplication(tuple(factors)) if len(factors) > 1 else factors[0][1]

    def signed(self) -> Tree:
        self.level += 1
        if self.level > limits.FORMULA_LEVELS:
            raise self.refusal(
                coded("limit", "A formula may nest at most {n} levels.", n=limits.FORMULA_LEVELS), self.next.column
            )
        if sign := self.take("-", "+"):
            tree = Negation(self.signed()) if sign.kind == "-" else self.signed()
        else:
            tree = self.atom()
            if self.take("^"):
                tree = Power(tree, self.signed())
            elif raised := self.take("raised"):
                tree = Power(tree, Constant(read_quantity(raised.text.translate(LOWERED))))
        self.level -= 1
        return tree

    def atom(self) -> Tree:
        if number := self.take("number"):
            return self.literal(number)
        if self.take("("):
            inner = self.sum()
            self.expect(")")
            return Group(inner)
        name = self.expect("name")
        if name.text in ("pi", "π"):
            return Pi()
        return self.call(name) if self.take("(") else Name(name.text)

    def literal(self, number: _Token) -> Constant:
        unit = self.take("unit")
        try:
            bare = read_quantity(re.sub(r"\.(?![0-9])", "", number.text), ".")
            return Constant(Quantity(bare.digits, read_unit(unit.text[1:-1] if unit else ""), bare.power))
        except Refusal as refusal:
            raise self.refusal(refusal.message, (unit or number).column, refusal.hint) from None

    def call(self, name: _Token) -> Tree:
        function = name.text
        if function in self.words.functions or "." in function:
            return Apply(function, self.arguments(name, None))
        if function == "if":
            condition = self.condition()
            self.comma(name, 3)
            return If(condition, *self.arguments(name, 2, 3))
        if function in ALONG_A_VARIABLE:
            inner, variable, *places = self.arguments(name, 2 + ALONG_A_VARIABLE[function])
            if not isinstance(variable, Name) or "." in variable.name:
                cause = coded("formula-syntax", "The second argument of {name} names its variable.", name=function)
                raise self.refusal(cause, name.column)
            return Calculus(function, inner, variable.name, tuple(places))
        first = self.sum() if function in OVER_ROWS else None
        if first and self.take_word("where"):
            total = Total(function, first, condition=self.condition())
            self.expect(")")
            return total
        if function in FUNCTIONS:
            arguments = self.arguments(name, FUNCTIONS[function].arguments, first=first)
            typed = self.text[name.column : self.next.column]
            unclear = re.search(r"(?<![\w.])\d+,\d+(?![\d.])", typed) if len(arguments) > 2 else None
            return Call(function, arguments, unclear[0] if unclear else "")
        if first:
            return Total(function, self.arguments(name, 1, first=first)[0])
        cause = coded(
            "formula-syntax",
            "“{name}” is not a function. For a product, write * before the parenthesis.",
            name=function,
        )
        known = [*self.words.functions, *FUNCTIONS, *OVER_ROWS, *ALONG_A_VARIABLE, "if"]
        raise self.refusal(cause, name.column, suggestion(function, known))

    def arguments(
        self, name: _Token, count: int | None, in_all: int | None = None, first: Tree | None = None
    ) -> tuple[Tree, ...]:
        found = [first or self.sum()]
        while len(found) < count if count else self.next.kind == ",":
            self.comma(name, in_all or count or 0)
            found.append(self.sum())
        if self.next.kind == "," and count != 1:
            raise self.miscounted(name, in_all or count or 0, _("In a formula the decimal sign is the point."))
        self.expect(")")
        return tuple(found)

    def comma(self, name: _Token, count: int) -> None:
        if self.next.kind == ")":
            raise self.miscounted(name, count)
        comma = self.expect(",")
        if re.fullmatch(r"\d,\d", self.text[comma.column - 1 : comma.column + 2]) and re.search(", |;", self.text):
            raise self.refusal(coded("formula-syntax", "In a formula the decimal sign is the point."), comma.column)

    def miscounted(self, name: _Token, count: int, hint: Message | None = None) -> Refusal:
        return self.refusal(wrong_count(name.text, count), self.next.column, hint)


def wrong_count(function: str, count: int) -> Cause:
    return coded("formula-syntax", "The number of arguments of {name} must be {n}.", name=function, n=count)
