package dev.virga.error;

import java.util.Locale;

/** The kinds of failure, grouped by whose fault they are. Names and meanings are stable; new ones may be added. */
public enum ErrorCode {
    /** The query is not valid SPARQL 1.1. */
    QUERY_SYNTAX(Fault.REQUEST),
    /** The request is well formed, but asks for something that Virga does not do. */
    UNSUPPORTED(Fault.REQUEST),
    /** The project has no function of that name. */
    UNKNOWN_FUNCTION(Fault.REQUEST),
    /** The caller stopped the work. */
    CANCELLED(Fault.REQUEST),
    /** The query's text is longer than the limit. */
    QUERY_TOO_LARGE(Fault.REQUEST),
    /** The query passes a limit on its nesting, its parts, its numbers, or the size or the time of its plan. */
    QUERY_TOO_COMPLEX(Fault.REQUEST),
    /** The query ran for longer than the limit. */
    QUERY_TIMEOUT(Fault.REQUEST),
    /** The query needs more memory than one query may have. */
    QUERY_OUT_OF_MEMORY(Fault.REQUEST),
    /** A regular expression took more steps on one value than the limit. */
    REGEX_TOO_SLOW(Fault.REQUEST),
    /** The project file, or a file that it names, is missing or wrong. */
    INVALID_PROJECT(Fault.PROJECT),
    /** A mapping breaks the rules of its language. */
    INVALID_MAPPING(Fault.PROJECT),
    /** A mapping names a table that its database lacks. */
    UNKNOWN_TABLE(Fault.PROJECT),
    /** A mapping names a column that its table or query lacks. */
    UNKNOWN_COLUMN(Fault.PROJECT),
    /** The data gives an invalid term in a strict run, or contradicts what the project declares. */
    INVALID_DATA(Fault.PROJECT),
    /** A URI function threw, ran out of time or memory, or gave something other than an IRI. */
    FUNCTION_FAILED(Fault.PROJECT),
    /** A linker, or the service that runs a URI function, cannot be reached or gives no usable reply. */
    FUNCTION_UNAVAILABLE(Fault.SOURCE),
    /** A database cannot be reached, or refuses the login. */
    SOURCE_UNAVAILABLE(Fault.SOURCE),
    /** Other queries hold all the connections to a database. */
    SOURCE_BUSY(Fault.SOURCE),
    /** Other queries hold the memory that the query needs. */
    MEMORY_BUSY(Fault.SOURCE),
    /** A database failed while it ran a statement. */
    SOURCE_FAILED(Fault.SOURCE),
    /** The result could not be written. */
    OUTPUT_FAILED(Fault.OUTPUT);

    /** Where the remedy lies. */
    public enum Fault {
        REQUEST,
        PROJECT,
        SOURCE,
        OUTPUT
    }

    private final Fault fault;

    ErrorCode(Fault fault) {
        this.fault = fault;
    }

    public Fault fault() {
        return fault;
    }

    /** The name in HTTP problems, such as {@code unknown-table}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
