# Long enough for a load balancer to see that a replica is no longer ready.
SHUTDOWN_DELAY: 5s
KAFKA_PARTITIONS: 12
