/** The eviction policies. */
module dev.winnow.policies {
  requires transitive dev.winnow;

  exports dev.winnow.policies;

  provides dev.winnow.spi.PolicyProvider with
      dev.winnow.policies.duel.DuelPolicies,
      dev.winnow.policies.classic.ClassicPolicies,
      dev.winnow.policies.clock.ClockPolicies,
      dev.winnow.policies.ranked.RankedPolicies,
      dev.winnow.policies.partitioned.PartitionedPolicies,
      dev.winnow.policies.hardware.HardwarePolicies;
}
