-- The rules of wallets' first operations, factories and kinds, in the form of rules.sql.

-- rule: first_operation
-- An operation is its wallet's first if it deploys it, or if it is the earliest one stored and has the nonce 0.
-- With another key's first nonce that is NULL here, and true only in a whole index. The argument says whether it is the earliest.
multiIf(factory IS NOT NULL, true, toUInt64(nonce) > 0, false, NOT ($1), false, nonce = 0, true, NULL)

-- rule: wallet_id
-- A wallet on a chain as one number, which is far cheaper to look up than its address. The argument may name a table.
sipHash64($1chain_id, $1sender)

-- rule: earliness
-- The low half of a rank in earliest_rows.
bitNot(bitShiftLeft(toUInt128(block_number), 64) + position)

-- rule: earliest_operations
-- It ends in a condition, to which more may be added. For scattered ids, grouping is faster than FINAL.
SELECT id, toUInt128(max(rank)) AS earliness FROM earliest_rows GROUP BY deploys, id HAVING NOT deploys

-- rule: is_earliest_among
-- The argument narrows the ids, here and in the next two rules.
({{wallet_id}}, {{earliness}}) IN ({{earliest_operations}} AND $1)

-- rule: deployers
-- The factory that first deployed each wallet.
SELECT id, argMax(factory, rank)::String AS deployer FROM earliest_rows WHERE deploys AND $1
GROUP BY id HAVING deployer != ''

-- rule: kinds_by_id
-- A sender's own label outranks every version of its state.
WITH {{kinds_given}}
SELECT id, argMax(known, version) AS wallet_kind
FROM (
    SELECT id, version, {{wallet_kind delegate, implementation, factory}} AS known FROM wallet_rows WHERE $1
    UNION ALL
    SELECT {{wallet_id}}, bitNot(toUInt128(0)), {{wallet_kind sender}} AS known
    FROM (SELECT *, '' AS kind FROM ({{labelled_senders}})) WHERE known != '')
GROUP BY id HAVING wallet_kind != ''

-- rule: labelled_senders
-- A label may be all that is known of a sender.
SELECT DISTINCT chain_id, sender FROM sender_rows WHERE sender IN (SELECT address FROM label_rows WHERE overrides_kind)

-- rule: is_earliest_by_lookup
dictGet('$1.earliest_by_id', 'earliness', {{wallet_id}}) = {{earliness}}

-- rule: kind_labels
(SELECT DISTINCT chain_id, address, toString(wallet_kind) AS kind FROM label_rows
    WHERE overrides_kind AND generation = (SELECT max(generation) FROM label_rows))

-- rule: kinds_given
-- The users' kinds as keys and values, neither of them empty. A join would read all wallets.
(SELECT (arrayPushBack(groupArray(concat(toString(chain_id), address)), '-'), arrayPushBack(groupArray(kind), ''))
    FROM {{kind_labels}}) AS kinds_given

-- rule: wallet_kind
-- The first that is given to one of some addresses, on this chain or on all, and else the decoder's.
if(length(kinds_given.1) = 1, toString(kind), arrayFirst(given -> given != '', arrayPushBack(
    arrayMap(key -> transform(key, kinds_given.1, kinds_given.2, ''), arrayFlatten(arrayMap(
        address -> [concat(toString(chain_id), address), concat('0', address)], CAST([$1], 'Array(String)')))),
    toString(kind))))

-- rule: wallet_kind_list
(SELECT arraySort(groupUniqArray(kind))
    FROM (SELECT kind FROM wallet_kind_rows UNION ALL SELECT kind FROM {{kind_labels}})) AS kinds

-- rule: wallet_kind_by_lookup
nullIf(dictGet('$1.kind_by_id', 'wallet_kind', {{wallet_id}}), '')

-- rule: wallet_kind_bit
-- Without the look-up, a join would read all wallets for every query, whereas ClickHouse drops an IN
-- whose column is not asked for. So a kind is put together from the bits of its place in the list of kinds.
bitShiftLeft(toUInt16({{wallet_id}} IN (
    SELECT id FROM internal_wallet_kinds AS k
    WHERE length(kinds) >= exp2($1) AND bitTest(indexOf(kinds, k.wallet_kind), $1))), $1)
