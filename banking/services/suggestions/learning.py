"""Suggests the account of a bank line from the past lines that resemble it. It does not use the database.

A text is reduced to its terms, which are its words without references and month names. Past lines with the same
direction and the same terms form a group. A new line is compared with the groups by the cosine of their weighted
terms. The weights favour the payee's name, so a line that shares only boilerplate or a city resembles nothing.

The lines of the closest groups then vote. A line counts for more if it is recent, has a similar amount or carries
the same reference. When a payee has moved from one account to another, the lines before the move hardly count.
A line that calls itself a refund is also compared with the payee's lines in the other direction.
"""

import datetime
import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable
from decimal import Decimal
from itertools import chain, groupby
from typing import NamedTuple

from banking.services.suggestions.terms import (
    BOILERPLATE,
    JOINED_REFERENCE,
    Splitter,
    Terms,
    is_refund,
    references_of,
)

# A reference this long is equal in two texts only if it names the same contract, meter or bank account.
_SHORTEST_IDENTIFIER = 6

# Boilerplate keeps a little weight, so that a text made of nothing else still finds its equals.
_BOILERPLATE_WEIGHT = 0.1
# The payee comes before the branch and the city, so each telling term lowers the weight of those after it.
_LATER_TERM_WEIGHT = 0.6
# A two-word text scores 0.74 when its second word changes, and 0.44 or less when its first word does.
_LEAST_SIMILARITY = 0.55
# Texts that are at least this similar are taken to name the same payee.
_SAME_PAYEE = 0.9
# A high power lets one equal text outvote several that are merely alike.
_SIMILARITY_POWER = 4

# These limits bound the work of one guess, however long the history is.
_SEARCHED_TERMS = 3
_GROUPS_PER_TERM = 16
_VOTING_GROUPS = 12
_RECENT_LINES = 16
_MATCHING_LINES = 4
_VOTERS = 10

# A line that is a year older than another has half of its say.
_HALVING_DAYS = 365
# Each voter has this share of the say of the next more recent one, so a change of habit soon prevails.
_OLDER_VOTER_WEIGHT = 0.85
# An equal amount or reference is strong evidence, since subscriptions and standing orders repeat them exactly.
_EQUAL_AMOUNT_WEIGHT = 3.0
_EQUAL_REFERENCE_WEIGHT = 8.0
# A line with a very different amount still says something about its payee.
_DISTANT_AMOUNT_WEIGHT = 0.1
# An amount this many times outside a payee's usual range is another kind of purchase, and not a correction.
_UNUSUAL_AMOUNT_FACTOR = 2
# After one corrected line, the old account keeps this share of the belief. It shrinks with each further line.
_DOUBT_AFTER_CORRECTION = 0.4
# Some books keep refunds in an account of their own, so a guess from the purchases alone is never confident.
_REFUND_CONFIDENCE = 0.85
# This much imagined dissent keeps one past line at a confidence of about 0.75, and needs three to reach 0.9.
_PRIOR_DISSENT = 0.3


class Example(NamedTuple):
    """A past bank line and where it was booked. Money in is positive."""

    date: datetime.date
    amount: Decimal
    text: str
    account_id: int
    partner_id: int | None = None
    cost_center_id: int | None = None


class Guess(NamedTuple):
    """A suggested account, which is that of `example`: the most similar recent past line that went to it.

    `confidence` lies between 0 and 1, and `count` is the number of similar past lines that went to the account.
    """

    example: Example
    confidence: float
    count: int  # type: ignore[assignment]  # The field hides `tuple.count`, which nothing calls on a guess.


def _direction(amount: Decimal) -> int:
    """Returns 1 for money in, -1 for money out and 0 for neither."""
    return 0 if not amount else -1 if amount.is_signed() else 1


class _Group:
    """The past lines with the same direction and terms. A line is known by its position in the history."""

    def __init__(self, terms: Terms, positions: list[int], examples: list[Example]) -> None:
        self.accounts = Counter(examples[position].account_id for position in positions)
        self._recent = positions[-_RECENT_LINES:]
        self._by_amount = sorted((examples[position].amount, position) for position in positions)
        self._by_reference: dict[str, list[int]] = defaultdict(list)
        for position in positions:
            for reference in references_of(examples[position].text):
                self._by_reference[reference].append(position)
        identified = [
            lines for word, lines in self._by_reference.items() if len(word) >= _SHORTEST_IDENTIFIER
        ]
        repeats = sum(len(lines) - 1 for lines in identified)
        # In "TRANSFER TO 0012345678" the number is the payee, whereas the number of a cheque never recurs.
        self._number_is_payee = BOILERPLATE.issuperset(terms) and repeats * 2 >= len(positions)

    def lines_for(self, amount: Decimal, references: set[str]) -> tuple[set[int], set[int]]:
        """Returns the lines that have a say on a new line, and those of them that share a reference with it."""
        shared = {word: self._by_reference[word] for word in references if word in self._by_reference}
        identified = [lines for word, lines in shared.items() if len(word) >= _SHORTEST_IDENTIFIER]
        if self._number_is_payee and not identified:
            return set(), set()
        if identified and (self._number_is_payee or len(self.accounts) > 1):
            lines = min(identified, key=lambda lines: (len(lines), lines[-1]))
            if len(lines) < len(self._by_amount):
                return set(lines[-_RECENT_LINES:]), set(lines[-_RECENT_LINES:])
        # A reference that every line carries, such as a card's number, does not tell the lines apart.
        telling = (lines for lines in shared.values() if len(lines) < len(self._by_amount))
        carrying = {position for lines in telling for position in lines[-_MATCHING_LINES:]}
        end = bisect_left(self._by_amount, (amount, math.inf))
        near = [position for _, position in self._by_amount[max(end - _MATCHING_LINES, 0) : end + 2]]
        return carrying.union(self._recent, near), carrying


class _Index:
    """Finds the groups that resemble a text, among the past lines of one direction.

    A page may need only a few guesses, so weights and groups are worked out when they are first needed.
    """

    def __init__(self, positions: dict[Terms, list[int]], examples: list[Example]) -> None:
        self._positions = positions
        self._examples = examples
        # A text without words resembles nothing, so its lines are left out.
        self._terms = sorted(filter(None, positions), key=lambda terms: positions[terms][-1])
        self._holders: dict[str, list[int]] = defaultdict(list)
        for number, terms in enumerate(self._terms):
            for term in set(terms):
                self._holders[term].append(number)
        self._numbers = {terms: number for number, terms in enumerate(self._terms)}
        self._weights = dict.fromkeys(BOILERPLATE, _BOILERPLATE_WEIGHT)
        self._accounts: dict[int, set[int]] = {}
        self._vectors: dict[int, dict[str, float]] = {}
        self._groups: dict[int, _Group] = {}
        self._neighbours: dict[Terms, list[tuple[float, _Group]]] = {}

    def neighbours(self, terms: Terms) -> list[tuple[float, _Group]]:
        """Returns the groups that are similar enough to vote, each after its similarity, the closest first."""
        if terms not in self._neighbours:
            vector = self._vector(terms)
            scored = sorted(
                ((self._similarity(vector, number), number) for number in self._candidates(terms, vector)),
                reverse=True,
            )
            self._neighbours[terms] = [
                (similarity, self._group(number))
                for similarity, number in scored[:_VOTING_GROUPS]
                if similarity >= _LEAST_SIMILARITY
            ]
        return self._neighbours[terms]

    def _candidates(self, terms: Terms, vector: dict[str, float]) -> set[int]:
        """Returns the group with these very terms, and the latest groups that hold one of the heaviest."""
        known = sorted((term for term in vector if term in self._holders), key=lambda term: -vector[term])
        found = {self._numbers[terms]} if terms in self._numbers else set()
        # A group that holds only the terms that are left can be no more similar than their length.
        left = sum(vector[term] ** 2 for term in known)
        for term in known[:_SEARCHED_TERMS]:
            if left < _LEAST_SIMILARITY**2:
                break
            found.update(self._holders[term][-_GROUPS_PER_TERM:])
            left -= vector[term] ** 2
        return found

    def _similarity(self, vector: dict[str, float], number: int) -> float:
        other = self._vectors.get(number)
        if other is None:
            other = self._vectors[number] = self._vector(self._terms[number])
        # Rounding makes equal similarities tie, so that the more recent group comes first.
        return round(sum([weight * other[term] for term, weight in vector.items() if term in other]), 6)

    def _vector(self, terms: Terms) -> dict[str, float]:
        """Returns the weight of each term in a text, scaled to a length of one."""
        vector = {}
        scale = 1.0
        for term in dict.fromkeys(terms):
            weight = self._weights.get(term) or self._weigh(term)
            vector[term] = weight * scale
            scale *= _LATER_TERM_WEIGHT**weight
        length = math.hypot(*vector.values())
        return {term: weight / length for term, weight in vector.items()}

    def _weigh(self, term: str) -> float:
        """Weighs a term by how far the groups that hold it agree on an account.

        The variants of a payee's text share an account, whereas boilerplate and cities are spread over many.
        """
        holders = self._holders.get(term, [])
        agreement = 1.0
        if len(holders) > 1:
            uses = Counter(chain.from_iterable(map(self._accounts_of, holders)))
            agreement = max(uses.values()) / len(holders)
        self._weights[term] = max(agreement**2, _BOILERPLATE_WEIGHT)
        return self._weights[term]

    def _accounts_of(self, number: int) -> set[int]:
        if number not in self._accounts:
            positions = self._positions[self._terms[number]]
            self._accounts[number] = {self._examples[position].account_id for position in positions}
        return self._accounts[number]

    def _group(self, number: int) -> _Group:
        if number not in self._groups:
            terms = self._terms[number]
            self._groups[number] = _Group(terms, self._positions[terms], self._examples)
        return self._groups[number]


class _Voter(NamedTuple):
    """A past line that has a say in a guess. Voters sort by their fit, and then by how recent they are."""

    fit: float
    position: int
    similarity: float
    example: Example


class Learner:
    """Guesses accounts from past lines, which are given oldest first."""

    def __init__(self, examples: Iterable[Example]) -> None:
        self._examples = list(examples)
        self._splitter = Splitter()
        positions: dict[int, dict[Terms, list[int]]] = {way: defaultdict(list) for way in (-1, 0, 1)}
        for position, example in enumerate(self._examples):
            positions[_direction(example.amount)][self._splitter.terms_of(example.text)].append(position)
        self._indexes = {way: _Index(grouped, self._examples) for way, grouped in positions.items()}

    def guess(self, date: datetime.date, amount: Decimal, text: str) -> Guess | None:
        """Returns the likeliest account for a line, or None if no past line resembles it."""
        own = self._guess(self._neighbours(amount, text), date, amount, text)
        if not is_refund(self._splitter.terms_of(text)):
            return own
        purchases = self._neighbours(-amount, text)
        refunded = self._guess(purchases, date, -amount, text)
        if refunded is None:
            return own
        if own:
            # Earlier refunds that went to none of the payee's usual accounts show that refunds are kept apart.
            is_kept_apart = not any(own.example.account_id in group.accounts for _, group in purchases)
            if is_kept_apart or own.example.account_id == refunded.example.account_id:
                return own
        return refunded._replace(confidence=refunded.confidence * _REFUND_CONFIDENCE)

    def _neighbours(self, amount: Decimal, text: str) -> list[tuple[float, _Group]]:
        """Returns the groups in the amount's direction that resemble a text."""
        index = self._indexes[_direction(amount)]
        if neighbours := index.neighbours(self._splitter.terms_of(text)):
            return neighbours
        # Letters joined to a number were taken for a name, but they may be part of a reference.
        plain = JOINED_REFERENCE.sub(" ", text)
        return index.neighbours(self._splitter.terms_of(plain)) if plain != text else []

    def _guess(
        self, neighbours: list[tuple[float, _Group]], date: datetime.date, amount: Decimal, text: str
    ) -> Guess | None:
        voters = self._voters(neighbours, date, amount, references_of(text))
        if not voters:
            return None
        corrected = _corrected(voters, amount)
        if corrected:
            winner = max(corrected)
            confidence = 1 - _DOUBT_AFTER_CORRECTION / len(corrected)
        else:
            winner, confidence = _vote(voters)
        count = sum(group.accounts[winner.example.account_id] for _, group in neighbours)
        return Guess(winner.example, confidence * winner.similarity, count)

    def _voters(
        self,
        neighbours: list[tuple[float, _Group]],
        date: datetime.date,
        amount: Decimal,
        references: set[str],
    ) -> list[_Voter]:
        """Returns the lines of the neighbouring groups that are recent or match well, the latest first."""
        voters: list[_Voter] = []
        for similarity, group in neighbours:
            # Loosely similar groups could not change a vote that already has enough closer lines.
            if len(voters) >= _VOTERS and similarity < neighbours[0][0] * _SAME_PAYEE:
                break
            lines, carrying = group.lines_for(amount, references)
            for position in lines:
                example = self._examples[position]
                fit = similarity**_SIMILARITY_POWER * _amount_fit(amount, example.amount)
                fit /= 1 + abs((date - example.date).days) / _HALVING_DAYS
                if position in carrying:
                    fit *= _EQUAL_REFERENCE_WEIGHT
                voters.append(_Voter(fit, position, similarity, example))
        return sorted(voters, key=lambda voter: -voter.position)


def _amount_fit(amount: Decimal, past: Decimal) -> float:
    """Scores how well two amounts of the same direction agree."""
    if amount == past:
        return _EQUAL_AMOUNT_WEIGHT
    ratio = float(amount / past)
    return max(min(ratio, 1 / ratio) ** 2, _DISTANT_AMOUNT_WEIGHT)


def _corrected(voters: list[_Voter], amount: Decimal) -> list[_Voter]:
    """Returns the payee's lines since it moved to another account, or nothing if it has not clearly moved."""
    closest = max(voter.similarity for voter in voters)
    lines = [voter for voter in voters if voter.similarity >= closest * _SAME_PAYEE][:_RECENT_LINES]
    runs = [list(run) for _, run in groupby(lines, key=lambda voter: voter.example.account_id)]
    if len(runs) < 2:
        return []
    latest, before = runs[:2]
    returns = len(runs) - len({run[0].example.account_id for run in runs})
    if returns >= len(latest) or len(before) < 2:
        return []
    old = [abs(voter.example.amount) for voter in before]
    low, high = min(old) / _UNUSUAL_AMOUNT_FACTOR, max(old) * _UNUSUAL_AMOUNT_FACTOR
    usual = any(low <= abs(voter.example.amount) <= high for voter in latest)
    return latest if usual else []


def _vote(voters: list[_Voter]) -> tuple[_Voter, float]:
    """Returns the best line of the account with the most votes, and the confidence in that account."""
    best = sorted(sorted(voters, reverse=True)[:_VOTERS], key=lambda voter: -voter.position)
    votes: dict[int, float] = defaultdict(float)
    for rank, voter in enumerate(best):
        votes[voter.example.account_id] += voter.fit * _OLDER_VOTER_WEIGHT**rank
    account_id = max(votes, key=votes.__getitem__)
    agreeing = [voter for voter in best if voter.example.account_id == account_id]
    share = votes[account_id] / sum(votes.values())
    return max(agreeing), share * len(agreeing) / (len(agreeing) + _PRIOR_DISSENT)
