package kafka

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	kafkago "github.com/segmentio/kafka-go"
)

const (
	fetchBytes = 1 << 20 // a broker sends a larger first record all the same
	fetchWait  = time.Second
)

var errNewerFormat = errors.New("upgrade opscope on this machine")

// read delivers a partition's messages from an offset on, until ctx ends or
// one is of a newer format.
func (t *Topic[M]) read(ctx context.Context, partition int, next int64, in *inbox[M]) error {
	c := t.cluster
	log := c.log.With("topic", t.name, "partition", partition)
	parts := assembler{maxBytes: maxMessage, abandon: func(r record) {
		log.Warn("skipping a message that its producer did not finish", "offset", r.offset, "key", string(r.key))
	}}
	next = max(next, 0)
	for {
		var got fetched
		err := c.retry(ctx, "reading "+t.name, func() (err error) {
			got, err = c.fetch(ctx, t.name, partition, next)
			if vanished(err) {
				// A topic of this name may come back, but next would mean nothing in it.
				c.topicsChanged()
			}
			return err
		})
		if err != nil {
			return err
		}
		delivered := parts.resumeAt(next)
		if got.from != next {
			if got.from > next {
				log.Warn("messages expired before they were read; ingest fetches their blocks again",
					"offset", next, "messages", got.from-next)
			} else {
				log.Warn("the partition ends before the group's offset; reading it from its start", "offset", next)
			}
			next = got.from
			parts.underway = nil
			parts.bytes = 0
		}
		for _, r := range got.records {
			next = r.offset + 1
			brought, err := t.deliver(ctx, partition, r, &parts, in)
			if err != nil {
				return err
			}
			if brought {
				delivered = parts.resumeAt(next)
			}
		}
		parts.expire(next, got.end, got.asked)
		if at := parts.resumeAt(next); at != delivered {
			if err := in.put(ctx, delivery[M]{partition: partition, resumeAt: at}); err != nil {
				return err
			}
		}
	}
}

// deliver puts the message that a record completes into the inbox, and reports whether there was one.
func (t *Topic[M]) deliver(ctx context.Context, partition int, r record, parts *assembler, in *inbox[M]) (bool, error) {
	if err := in.turns.Acquire(ctx, 1); err != nil {
		return false, err
	}
	defer in.turns.Release(1)
	messages, err := t.open(ctx, partition, r, parts)
	if err != nil || len(messages) == 0 {
		return false, err
	}
	return true, in.put(ctx, delivery[M]{messages, messages[0].Msgsize(), partition, parts.resumeAt(r.offset + 1)})
}

// open returns the message that a record completes, or none. What can't be
// read is in the dead-letter topic when it returns.
func (t *Topic[M]) open(ctx context.Context, partition int, r record, parts *assembler) ([]M, error) {
	format, _ := strconv.Atoi(r.header(formatHeader))
	if format > Format {
		return nil, fmt.Errorf("kafka: the message at offset %d of %s, partition %d, "+
			"has format %d and this version reads format %d: %w",
			r.offset, t.name, partition, format, Format, errNewerFormat)
	}
	if format != Format {
		return nil, t.deadLetter(ctx, partition, r, errors.New("the format header is missing or not a version"))
	}
	whole, complete, err := parts.add(r, time.Now())
	if err != nil {
		return nil, t.deadLetter(ctx, partition, r, err)
	}
	if !complete {
		return nil, nil
	}
	message := t.empty()
	if err := decode(whole.value, message); err != nil {
		return nil, t.deadLetter(ctx, partition, whole, err)
	}
	chainID, claim := t.subject(message)
	backwards := claim != nil && claim.From > claim.To
	if chainID == 0 || backwards {
		reason := errors.New("not a segment: it names no chain, or its range ends before it begins")
		return nil, t.deadLetter(ctx, partition, whole, reason)
	}
	return []M{message}, nil
}

// deadLetter moves a record to the dead-letter topic.
// Its key and reason are cut short, since only a value can be split.
func (t *Topic[M]) deadLetter(ctx context.Context, partition int, r record, reason error) error {
	c := t.cluster
	why := fmt.Sprintf("%.200s", reason)
	err := c.write(ctx, c.dead, r.key[:min(len(r.key), 100)], r.value,
		header("reason", why), header("topic", t.name),
		header("partition", strconv.Itoa(partition)), header("offset", strconv.FormatInt(r.offset, 10)))
	if err != nil {
		return err
	}
	c.deadLetters.WithLabelValues(t.name).Inc()
	c.log.Warn("moved an unreadable message to "+c.dead,
		"topic", t.name, "partition", partition, "offset", r.offset, "reason", why)
	return nil
}

type fetched struct {
	records   []record
	from, end int64 // from is the offset asked for, or the partition's first if that one is gone
	asked     time.Time
}

// fetch waits briefly for records. The library's Reader would hide a jump over removed ones.
func (c *Cluster) fetch(ctx context.Context, topic string, partition int, offset int64) (fetched, error) {
	got := fetched{from: offset, asked: time.Now()}
	response, err := c.client.Fetch(ctx, &kafkago.FetchRequest{
		Topic:     topic,
		Partition: partition,
		Offset:    offset,
		MinBytes:  1,
		MaxBytes:  fetchBytes,
		MaxWait:   fetchWait,
	})
	if err != nil {
		return got, err
	}
	if errors.Is(response.Error, kafkago.OffsetOutOfRange) {
		bounds, err := c.bounds(ctx, topic, partition)
		if err != nil {
			return got, err
		}
		got.end = bounds[0].LastOffset
		if offset < bounds[0].FirstOffset || offset > got.end {
			got.from = bounds[0].FirstOffset
			return got, nil
		}
	}
	if response.Error != nil {
		return got, response.Error
	}
	got.end = response.HighWatermark
	for {
		r, err := response.Records.ReadRecord()
		if errors.Is(err, io.EOF) {
			return got, nil
		}
		if err != nil {
			return got, err
		}
		key, keyErr := drain(r.Key)
		value, valueErr := drain(r.Value)
		if err := cmp.Or(keyErr, valueErr); err != nil {
			return got, err
		}
		if r.Offset >= offset { // a broker sends whole batches
			got.records = append(got.records, record{r.Offset, key, value, slices.Clone(r.Headers)})
		}
	}
}

func drain(b kafkago.Bytes) ([]byte, error) {
	if b == nil {
		return nil, nil
	}
	defer b.Close()
	return kafkago.ReadAll(b)
}

// bounds returns where each of the partitions begins and ends.
func (c *Cluster) bounds(ctx context.Context, topic string, partitions ...int) ([]kafkago.PartitionOffsets, error) {
	var wanted []kafkago.OffsetRequest
	for _, partition := range partitions {
		wanted = append(wanted, kafkago.FirstOffsetOf(partition), kafkago.LastOffsetOf(partition))
	}
	request := &kafkago.ListOffsetsRequest{Topics: map[string][]kafkago.OffsetRequest{topic: wanted}}
	response, err := c.client.ListOffsets(ctx, request)
	if err != nil {
		return nil, err
	}
	bounds := response.Topics[topic]
	if len(bounds) != len(partitions) {
		return nil, kafkago.UnknownTopicOrPartition
	}
	for _, b := range bounds {
		if b.Error != nil {
			return nil, b.Error
		}
	}
	return bounds, nil
}
