# A PostgreSQL of the tests' own, on a free port of loopback, with a script that stops and starts it.
install_packages postgresql python3

postgres_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
postgres_home=$scratch/postgres
postgres_port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
postgres_password=$(python3 -c 'import secrets; print(secrets.token_hex(16))')
mkdir -m 700 "$postgres_home"
echo "$postgres_password" >"$postgres_home/password"

# The server refuses to run as root.
as_postgres=
if [ "$(id -u)" = 0 ]; then
  chown -R postgres "$postgres_home"
  as_postgres="$(command -v runuser || echo /usr/sbin/runuser) -u postgres --"
fi

(cd / && $as_postgres "$postgres_bin/initdb" --pgdata "$postgres_home/data" --username leastcore --pwfile "$postgres_home/password" \
  --auth scram-sha-256 --encoding UTF8 --no-locale --no-sync >/dev/null)

export LEASTCORE_TEST_POSTGRES="Host=127.0.0.1;Port=$postgres_port;Database=postgres;Username=leastcore;Password=$postgres_password"
export LEASTCORE_TEST_POSTGRES_CONTROL=$scratch/postgres-control
cat >"$LEASTCORE_TEST_POSTGRES_CONTROL" <<EOF
#!/bin/sh
cd /
exec $as_postgres "$postgres_bin/pg_ctl" "\$1" --silent --wait --mode immediate --pgdata "$postgres_home/data" --log "$postgres_home/log" \\
  -o "-c listen_addresses=127.0.0.1 -c port=$postgres_port -c unix_socket_directories=" >/dev/null
EOF
chmod +x "$LEASTCORE_TEST_POSTGRES_CONTROL"
cleanups+=('"$LEASTCORE_TEST_POSTGRES_CONTROL" stop')
"$LEASTCORE_TEST_POSTGRES_CONTROL" start
