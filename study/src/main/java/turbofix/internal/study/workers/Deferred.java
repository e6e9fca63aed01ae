package turbofix.internal.study.workers;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A result that is put together by the thread that asks for it. */
public final class Deferred<T> extends FutureTask<T> {
  private final Runnable abandon;

  public Deferred(Callable<T> gather, Runnable abandon) {
    super(gather);
    this.abandon = abandon;
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    run();
    return super.get();
  }

  @Override
  public boolean cancel(boolean interrupt) {
    abandon.run();
    return super.cancel(interrupt);
  }
}
