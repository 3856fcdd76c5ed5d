package dev.winnow.internal.eviction;

/** What eviction needs from the owner of the entries. */
public interface Residents {
  /** Removes one expired entry that is still kept, and returns whether there was one. */
  boolean dropExpired();

  /** Removes the policy's victim, unless it must stay. Then it stays outside the policy. */
  void evict(int slot);

  /** Reports that the policy was replaced because it misbehaved. */
  void policyFailed(String policy, Throwable cause);
}
