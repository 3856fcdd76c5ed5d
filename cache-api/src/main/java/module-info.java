/** The cache, its engine and the policy SPI. */
module dev.winnow {
  requires transitive org.jspecify;
  requires org.jctools.core;
  requires org.slf4j;

  exports dev.winnow;
  exports dev.winnow.spi;

  uses dev.winnow.spi.PolicyProvider;
}
