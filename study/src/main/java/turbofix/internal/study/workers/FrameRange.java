package turbofix.internal.study.workers;

import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;

/** A task: consecutive frames in one arithmetic. Its results depend on nothing else. */
public record FrameRange(Model model, OperatingPoint point, long first, int count) {}
