package dev.anechoic.cli.internal.commands;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a compilation unit of a script, by adding its imports and, round bare statements, a class. Every line keeps its number. */
final class ScriptSource {
    private static final List<String> OTHER_PACKAGES = List.of(
            "org.hipparchus.complex",
            "java.util",
            "java.util.function",
            "java.util.stream",
            "java.nio.file",
            "java.io");

    private static final Pattern COMMENT_OR_LITERAL = Pattern.compile(
            "//[^\\r\\n]*|/\\*.*?\\*/|\"\"\".*?\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)'",
            Pattern.DOTALL);
    private static final Pattern PACKAGE = Pattern.compile("\\bpackage\\s[^;]*;");
    private static final Pattern IMPORT = Pattern.compile("\\bimport\\s+(?:static\\s+)?([\\w.]+)\\.(\\w+|\\*)\\s*;");
    private static final Pattern TYPE = Pattern.compile("(?<!\\.)\\b(?:class|record|enum|interface)\\s+([A-Z]\\w*)");
    private static final Pattern NAME = Pattern.compile("(?<![\\w.])[A-Z]\\w*");
    private static final Pattern MAIN = Pattern.compile("\\bvoid\\s+main\\s*\\(");

    /** The start of an import, a type, a method, or a field that has a modifier. */
    private static final Pattern DECLARATION = Pattern.compile(
            "\\s*(?:@|(?:import|public|private|static|abstract|sealed|(?:final\\s+)?(?:class|record|enum|interface))\\s"
                    + "|(?!new\\b)[\\w.]+(?:<[^=;(]*>)?[\\[\\]]*\\s+\\w+\\s*\\()");

    private final String text;

    /** The text with blanks for its comments and literals. */
    private final String code;

    ScriptSource(String text) {
        this.text = text;
        code = blanked(text, COMMENT_OR_LITERAL.matcher(text));
    }

    /** @param library the qualified names of the library's top-level classes */
    String unit(List<String> library) {
        Matcher ownPackage = PACKAGE.matcher(code);
        int start = ownPackage.find() ? ownPackage.end() : 0;
        int statements = MAIN.matcher(code).find() ? -1 : firstStatement(start);
        String head = text.substring(0, start) + missingImports(library);
        if (statements < 0) {
            return head + text.substring(start);
        }
        String body = blanked(text, IMPORT.matcher(code));
        return head
                + IMPORT.matcher(code)
                        .results()
                        .map(found -> found.group().replaceAll("\\s+", " "))
                        .collect(Collectors.joining())
                + "class AnechoicScript {"
                + body.substring(start, statements)
                + "public static void main(String[] args) throws Exception { new AnechoicScript().statements(args); }"
                + "void statements(String[] args) throws Exception {"
                + body.substring(statements)
                + "\n}}";
    }

    /** Where the declarations end, or -1 if nothing follows them. */
    private int firstStatement(int from) {
        int start = from;
        int depth = 0;
        for (int at = from; at < code.length(); at++) {
            char next = code.charAt(at);
            depth += next == '{' || next == '(' ? 1 : next == '}' || next == ')' ? -1 : 0;
            if (depth == 0 && (next == ';' || next == '}')) {
                if (at > start && !DECLARATION.matcher(code).region(start, at).lookingAt()) {
                    return start;
                }
                start = at + 1;
            }
        }
        return code.substring(start).isBlank() ? -1 : start;
    }

    /** An import for each class that the script names, and neither declares nor imports itself. */
    private String missingImports(List<String> library) {
        Set<String> known =
                TYPE.matcher(code).results().map(type -> type.group(1)).collect(Collectors.toCollection(HashSet::new));
        List<String> scopes = new ArrayList<>(List.of("java.lang."));
        IMPORT.matcher(code).results().forEach(line -> {
            if (line.group(2).equals("*")) {
                scopes.addAll(List.of(line.group(1) + ".", line.group(1) + "$"));
            } else {
                known.add(line.group(2));
            }
        });
        return NAME.matcher(code)
                .results()
                .map(MatchResult::group)
                .distinct()
                .filter(name -> !known.contains(name) && scopes.stream().noneMatch(scope -> isPublic(scope + name)))
                .flatMap(name -> Stream.concat(
                                library.stream().filter(type -> type.endsWith("." + name)),
                                OTHER_PACKAGES.stream().map(place -> place + "." + name))
                        .filter(ScriptSource::isPublic)
                        .limit(1))
                .map(type -> "import " + type + ";")
                .collect(Collectors.joining());
    }

    private static boolean isPublic(String type) {
        try {
            return Modifier.isPublic(
                    Class.forName(type, false, Thread.currentThread().getContextClassLoader())
                            .getModifiers());
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            return false;
        }
    }

    private static String blanked(String text, Matcher places) {
        StringBuilder result = new StringBuilder(text);
        while (places.find()) {
            IntStream.range(places.start(), places.end())
                    .filter(at -> !Character.isWhitespace(text.charAt(at)))
                    .forEach(at -> result.setCharAt(at, ' '));
        }
        return result.toString();
    }
}
