package milplan.pddl.syntax;

import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import milplan.limit.Deadline;
import milplan.pddl.Place;
import milplan.pddl.Source;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Builds forms while the parser runs, so that neither its tokens nor its tree are kept. */
public final class Forms implements ParseTreeListener {
  private record Open(List<Form> outerItems, Place place) {}

  private final Source source;
  private final Deadline deadline;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<String, String> lowerCase = new HashMap<>();
  private List<Form> items = new ArrayList<>();

  private Forms(Source source, Deadline deadline) {
    this.source = source;
    this.deadline = deadline;
  }

  /** The top-level forms of a source that has passed {@link Brackets#depth}. */
  public static List<Form> parse(Source source, Deadline deadline) {
    PddlParser parser = new PddlParser(new UnbufferedTokenStream<Token>(lexer(source)));
    Forms forms = new Forms(source, deadline);
    parser.setBuildParseTree(false);
    parser.setErrorHandler(new BailErrorStrategy());
    parser.addParseListener(forms);
    parser.file();
    return forms.items;
  }

  /** Feeds the lexer UTF-16 units, so that a token's index is its offset in the text. */
  static PddlLexer lexer(Source source) {
    CharBuffer characters = CharBuffer.wrap(source.text().toCharArray());
    return new PddlLexer(CodePointCharStream.fromBuffer(CodePointBuffer.withChars(characters)));
  }

  static String text(Source source, Token token) {
    return source.text().substring(token.getStartIndex(), token.getStopIndex() + 1);
  }

  @Override
  public void visitTerminal(TerminalNode node) {
    Token token = node.getSymbol();
    switch (token.getType()) {
      case PddlLexer.OPEN -> {
        open.push(new Open(items, source.at(token.getStartIndex())));
        items = new ArrayList<>();
      }
      case PddlLexer.CLOSE -> {
        deadline.check();
        Open group = open.pop();
        group.outerItems.add(new Form.Group(List.copyOf(items), group.place));
        items = group.outerItems;
      }
      case PddlLexer.NAME -> add(Form.Kind.NAME, token);
      case PddlLexer.VARIABLE -> add(Form.Kind.VARIABLE, token);
      case PddlLexer.KEYWORD -> add(Form.Kind.KEYWORD, token);
      case PddlLexer.NUMBER -> add(Form.Kind.NUMBER, token);
      case PddlLexer.OPERATOR -> add(Form.Kind.OPERATOR, token);
      default -> {}
    }
  }

  private void add(Form.Kind kind, Token token) {
    deadline.check();
    String text =
        lowerCase.computeIfAbsent(text(source, token), typed -> typed.toLowerCase(Locale.ROOT));
    items.add(new Form.Word(kind, text, source.at(token.getStartIndex())));
  }

  @Override
  public void visitErrorNode(ErrorNode node) {}

  @Override
  public void enterEveryRule(ParserRuleContext rule) {}

  @Override
  public void exitEveryRule(ParserRuleContext rule) {}
}
