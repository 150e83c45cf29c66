package dev.virga.service.problem;

/** Ends a request with a problem. */
public final class ProblemException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Problem problem;

    public ProblemException(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    public Problem problem() {
        return problem;
    }

    public static boolean hasStatus(Throwable failure, int status) {
        return failure instanceof ProblemException known && known.problem.status() == status;
    }
}
