# Patroni for one of three nodes. The file is the same on all of them: what differs, and every password, is in patroni.env.
scope: pecia

bootstrap:
  # Only the first start reads these. Later, change them with `patronictl edit-config`.
  dcs:
    # A primary that is silent for this many seconds is replaced. Patroni allows no less.
    ttl: 20
    loop_wait: 2
    retry_timeout: 8
    # A save is confirmed only once a second node has it on its disk, and only that node may become the primary.
    synchronous_mode: true
    # With no second node, saves wait and stay drafts. Without this line they would be confirmed on one disk.
    synchronous_mode_strict: true
    postgresql:
      # Lets a former primary rejoin without copying everything.
      use_pg_rewind: true
      parameters:
        # Three for each open window, and some to spare.
        max_connections: 650
        password_encryption: scram-sha-256
        wal_log_hints: on
  initdb:
    - encoding: UTF8
    - locale: C
    - data-checksums

postgresql:
  parameters:
    ssl: on
    # Both lie beside the data folder.
    ssl_cert_file: ../certificate.pem
    ssl_key_file: ../key.pem
    unix_socket_directories: ''
  pg_hba:
    - hostssl all all all scram-sha-256
    - hostssl replication replicator all scram-sha-256
  authentication:
    superuser:
      username: postgres
    replication:
      username: replicator
