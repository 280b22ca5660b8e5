package org.saddlepath.data.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.InputException;

/** Reads a formula by recursive descent. Powers bind tighter than a sign, and to the right. */
final class FormulaParser {
    private static final int LONGEST = 10_000;
    private static final int DEEPEST = 100;
    private static final int MOST_OPERATORS = 500;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*");
    private static final Pattern QUOTED = Pattern.compile("([\"'`])(.+?)\\1");
    private static final Pattern SHIFT = Pattern.compile("\\(\\s*([-+]?)\\s*(\\d{1,6})\\s*\\)");
    private static final Pattern KEYWORD = Pattern.compile("([a-z_]+)\\s*[=:]");
    private static final Pattern LIST = Pattern.compile("\\[([^\\]]*)\\]");
    private static final Pattern DATE_OR_FLAG = Pattern.compile(
            "[\"']?(\\d{4}(?:-?[HSQMhsqm]\\d\\d?|:\\d\\d?|-\\d\\d(?:-\\d\\d)?)|true|false)[\"']?(?=\\s*[,)])");
    private static final Pattern WORD = Pattern.compile("[\"']?([a-z][a-z-]*)[\"']?(?=\\s*[,)])");

    private final String text;
    private final Functions functions;
    private int position;
    private int depth;
    private int operators;

    private FormulaParser(String text, Functions functions) {
        this.text = text;
        this.functions = functions;
    }

    static Formula parse(String text, Functions functions) {
        if (text.length() > LONGEST) {
            throw new InputException("A formula may have at most " + LONGEST + " characters.");
        }
        FormulaParser parser = new FormulaParser(text.replace('−', '-'), functions);
        Formula formula = parser.sum();
        if (parser.peek() != 0) {
            throw parser.expected("an operator", " Put a column name with spaces or signs in backquotes: `real GDP`.");
        }
        return formula;
    }

    private Formula sum() {
        Formula left = product();
        while (peek() == '+' || peek() == '-') {
            left = combine(text.charAt(position++), left, product());
        }
        return left;
    }

    private Formula product() {
        Formula left = signed();
        while (peek() == '*' || peek() == '/') {
            left = combine(text.charAt(position++), left, signed());
        }
        return left;
    }

    private Formula signed() {
        if (++depth > DEEPEST) {
            throw new InputException("A formula may nest at most " + DEEPEST + " deep.");
        }
        Formula formula;
        if (accept("-")) {
            formula = combine('*', new Formula.Constant(-1), signed());
        } else if (accept("+")) {
            formula = signed();
        } else {
            formula = shifted();
            if (accept("^") || accept("**")) {
                formula = combine('^', formula, signed());
            }
        }
        depth--;
        return formula;
    }

    private Formula shifted() {
        Optional<MatchResult> number = accept(NUMBER);
        if (number.isPresent()) {
            return new Formula.Constant(Double.parseDouble(number.get().group()));
        }
        Formula operand = operand();
        return accept(SHIFT)
                .<Formula>map(shift -> new Formula.Shift(operand, Integer.parseInt(shift.group(1) + shift.group(2))))
                .orElse(operand);
    }

    private Formula operand() {
        if (accept("(")) {
            Formula inner = sum();
            close();
            return inner;
        }
        Optional<MatchResult> quoted = accept(QUOTED);
        if (quoted.isPresent()) {
            return new Formula.Column(quoted.get().group(2));
        }
        MatchResult name = accept(NAME).orElseThrow(() -> expected("a column, a number or a function", ""));
        // exp(-1) lags a column of exports, but log(2) is a number.
        boolean shift = see(SHIFT)
                .filter(found -> !found.group(1).isEmpty() || !functions.has(name.group()))
                .isPresent();
        return !shift && accept("(") ? call(name) : new Formula.Column(name.group());
    }

    private Formula call(MatchResult name) {
        functions.require(name.group());
        List<Formula> series = new ArrayList<>(List.of(sum()));
        List<Object> inOrder = new ArrayList<>();
        Map<String, Object> named = new LinkedHashMap<>();
        while (accept(",")) {
            Optional<String> keyword = accept(KEYWORD).map(found -> found.group(1));
            Object argument = argument(keyword.isPresent());
            if (argument instanceof Formula formula) {
                if (keyword.isPresent() || !inOrder.isEmpty() || !named.isEmpty()) {
                    throw new InputException("Give " + name.group() + " its series first, and then constant options.");
                }
                series.add(formula);
            } else if (keyword.isEmpty()) {
                inOrder.add(argument);
            } else if (named.put(keyword.get(), argument) != null) {
                throw new InputException(name.group() + " is given '" + keyword.get() + "' twice.");
            }
        }
        close();
        return new Formula.Call(
                text.substring(name.start(), position),
                functions.create(name.group(), series.size(), inOrder, named),
                series);
    }

    /** A formula, or the value of an option: a number, date, word or list. */
    private Object argument(boolean named) {
        Optional<MatchResult> list = accept(LIST);
        if (list.isPresent()) {
            return Pattern.compile("[,\\s\"']+")
                    .splitAsStream(list.get().group(1))
                    .filter(item -> !item.isEmpty())
                    .toList();
        }
        Optional<MatchResult> word = accept(DATE_OR_FLAG).or(() -> named ? accept(WORD) : Optional.empty());
        if (word.isPresent()) {
            return word.get().group(1);
        }
        Formula formula = sum();
        if (formula instanceof Formula.Constant constant) {
            double value = constant.value();
            return value == (long) value ? Long.toString((long) value) : Double.toString(value);
        }
        return formula;
    }

    private Formula combine(char operator, Formula left, Formula right) {
        if (++operators > MOST_OPERATORS) {
            throw new InputException("A formula may have at most " + MOST_OPERATORS + " operators.");
        }
        Formula.Arithmetic arithmetic = new Formula.Arithmetic(operator, left, right);
        if (left instanceof Formula.Constant a && right instanceof Formula.Constant b) {
            double value = arithmetic.apply(a.value(), b.value());
            if (Double.isFinite(value)) {
                return new Formula.Constant(value);
            }
        }
        return arithmetic;
    }

    private void close() {
        if (!accept(")")) {
            throw expected("')'", "");
        }
    }

    private char peek() {
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
        return position < text.length() ? text.charAt(position) : 0;
    }

    private boolean accept(String symbol) {
        boolean found = peek() != 0 && text.startsWith(symbol, position);
        position += found ? symbol.length() : 0;
        return found;
    }

    private Optional<MatchResult> accept(Pattern pattern) {
        Optional<MatchResult> found = see(pattern);
        found.ifPresent(match -> position = match.end());
        return found;
    }

    private Optional<MatchResult> see(Pattern pattern) {
        peek();
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        return matcher.lookingAt() ? Optional.of(matcher.toMatchResult()) : Optional.empty();
    }

    private InputException expected(String what, String remedy) {
        String found = peek() == 0 ? "the formula ends" : "found '" + text.substring(position) + "'";
        return new InputException("Expected " + what + ", but " + found + "." + remedy);
    }
}
