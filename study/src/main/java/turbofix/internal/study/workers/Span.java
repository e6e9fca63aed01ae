package turbofix.internal.study.workers;

import turbofix.internal.model.channel.OperatingPoint;

/**
 * The frames of a point from {@code first} up to {@code end}.
 *
 * @param mayEndEarly whether errors may end the point before that
 */
public record Span(OperatingPoint point, long first, long end, boolean mayEndEarly) {}
