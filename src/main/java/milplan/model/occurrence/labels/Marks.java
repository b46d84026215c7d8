package milplan.model.occurrence.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import milplan.analysis.Footprint;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Variant;
import milplan.task.Condition;

/**
 * The layout of the facts and the jobs in an array of bits. A job's bit says that it has occurred.
 * The facts that repeatable actions write are left to the sequences.
 */
final class Marks {
  /** What a variant requires of the bits, and does to them. */
  static final class Rule {
    private final long[] needsSet;
    private final long[] needsClear;
    private final long[] sets;
    private final long[] clears;

    private Rule(long[] needsSet, long[] needsClear, long[] sets, long[] clears) {
      this.needsSet = needsSet;
      this.needsClear = needsClear;
      this.sets = sets;
      this.clears = clears;
    }

    /** Whether it can apply, given the bits that may be set and those that must be. */
    boolean allows(long[] maySet, long[] mustSet) {
      for (int word = 0; word < sets.length; word++) {
        if ((needsSet[word] & ~maySet[word]) != 0 || (needsClear[word] & mustSet[word]) != 0) {
          return false;
        }
      }
      return true;
    }

    void apply(long[] maySet, long[] mustSet) {
      for (int word = 0; word < sets.length; word++) {
        mustSet[word] &= ~clears[word];
        maySet[word] |= sets[word];
      }
    }
  }

  private final Structure structure;
  private final int facts;
  private final int words;
  private final BitSet moving = new BitSet();

  Marks(Structure structure) {
    this.structure = structure;
    facts = structure.task().facts().size();
    words = (facts + structure.jobs().size() + 63) / 64;
    structure
        .jobs()
        .repeatable()
        .forEach(variant -> variant.writes().keySet().forEach(moving::set));
  }

  /** The bits are the first so many entries of an array. */
  int words() {
    return words;
  }

  long[] initial() {
    return packed(structure.task().initial().trueFacts());
  }

  boolean isDone(long[] bits, int job) {
    return isSet(bits, facts + job);
  }

  Rule rule(Variant variant) {
    int job = facts + structure.jobs().of(variant);
    BitSet needsClear = having(variant.literals(), false);
    BitSet sets = having(variant.writes(), true);
    needsClear.set(job);
    sets.set(job);
    return new Rule(
        packed(having(variant.literals(), true)),
        packed(needsClear),
        packed(sets),
        packed(having(variant.writes(), false)));
  }

  /** The bits of the jobs, and those that the goal or one of these variants reads. */
  long[] readBy(List<Variant> variants) {
    BitSet read = new BitSet();
    read.set(facts, facts + structure.jobs().size());
    Footprint.of(structure.task().goal()).facts().forEach(read::set);
    variants.forEach(variant -> variant.literals().keySet().forEach(read::set));
    return packed(read);
  }

  /**
   * False only if these rules cannot lead to the goal, even if no bit loses a value that it has
   * had.
   */
  boolean mayReachGoal(long[] bits, List<Rule> rules) {
    long[] maySet = bits.clone();
    long[] mustSet = bits.clone();
    List<Rule> unused = rules;
    for (int left = -1; left != unused.size(); ) {
      left = unused.size();
      structure.meter().spend(300 + 30L * left);
      List<Rule> blocked = new ArrayList<>();
      for (Rule rule : unused) {
        if (rule.allows(maySet, mustSet)) {
          rule.apply(maySet, mustSet);
        } else {
          blocked.add(rule);
        }
      }
      unused = blocked;
    }
    return mayHold(structure.task().goal(), maySet, mustSet);
  }

  private boolean mayHold(Condition condition, long[] maySet, long[] mustSet) {
    if (condition instanceof Condition.Literal literal) {
      return moving.get(literal.fact())
          || (literal.positive() ? isSet(maySet, literal.fact()) : !isSet(mustSet, literal.fact()));
    }
    if (condition instanceof Condition.Comparison) {
      return true;
    }
    boolean isAny = condition instanceof Condition.Any;
    for (Condition part :
        condition instanceof Condition.Any any ? any.parts() : condition.conjuncts()) {
      if (mayHold(part, maySet, mustSet) == isAny) {
        return isAny;
      }
    }
    return !isAny;
  }

  private static BitSet having(Map<Integer, Boolean> truths, boolean truth) {
    BitSet having = new BitSet();
    truths.forEach((fact, own) -> having.set(fact, own == truth));
    return having;
  }

  private long[] packed(BitSet bits) {
    bits.andNot(moving);
    return Arrays.copyOf(bits.toLongArray(), words);
  }

  private static boolean isSet(long[] bits, int index) {
    return (bits[index >> 6] >>> index & 1) != 0;
  }
}
