package milplan.cli;

import java.io.PrintWriter;
import milplan.InputException;
import milplan.pddl.PddlException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into a message and an exit code. */
record Failures(PrintWriter err, boolean verbose) {
  Exit ofUsage(ParameterException wrong) {
    err.println("planner: error: " + wrong.getMessage());
    UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Exit.USAGE;
  }

  Exit of(Throwable thrown) {
    if (thrown instanceof InputException wrong) {
      err.println(wrong.getMessage());
      return Exit.ofInput(wrong.isUnsupported());
    }
    if (thrown instanceof PddlException wrong) {
      err.println(wrong.getMessage());
      return Exit.ofInput(wrong.isUnsupported());
    }
    if (thrown instanceof OutOfMemoryError) {
      err.println("planner: error: out of memory");
      return Exit.OUT_OF_MEMORY;
    }
    err.println(
        thrown instanceof UnsatisfiedLinkError
            ? "planner: error: cannot load the solvers: " + thrown.getMessage()
            : "planner: internal error: " + thrown);
    if (verbose) {
      thrown.printStackTrace(err);
    } else {
      err.println("Run again with --verbose for the details.");
    }
    return Exit.FAULT;
  }
}
