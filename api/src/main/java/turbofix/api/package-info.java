/**
 * turbofix's public Java API: the bit-true and float models of a receiver, for unit tests and
 * cosimulation. Start at {@link turbofix.api.Design}.
 *
 * <h2>What stays the same</h2>
 *
 * <p>Later releases may add classes and methods to this package, and remove or change none. Seeded
 * stimulus, permutations and bit-true results stay the same on any JDK and CPU. The wording of
 * messages and descriptions, and what {@code toString} returns, may change. So may everything under
 * {@code turbofix.internal}.
 *
 * <h2>Conventions</h2>
 *
 * <ul>
 *   <li>A fixed-point value is its stored integer, sign-extended in an {@code int}: see {@link
 *       turbofix.api.Format}.
 *   <li>LLR = ln P(0)/P(1). Bit 0 is sent as +1, and an LLR of zero decides 0.
 *   <li>Eb/N0 is in dB, from -50 to 100, and counts data bits only.
 *   <li>Arrays are copied on the way in and out, and collections cannot be changed.
 *   <li>Bad input throws {@link turbofix.api.BadInputException}. No method returns null, and a null
 *       argument throws {@link java.lang.NullPointerException}.
 * </ul>
 *
 * <h2>Threads</h2>
 *
 * <p>A {@link turbofix.api.Block} has state, and is for one thread at a time. Every other class is
 * immutable, and may be shared.
 */
package turbofix.api;
