package notify

import (
	"cmp"
	"errors"
	"net/http"
	"regexp"
	"strings"
	"unicode/utf16"

	"github.com/opscope/opscope/internal/config"
)

type object = map[string]any

func newSlack(r config.Receivers) (sender, error) {
	address, err := parseURL("slack", r.Slack)
	if err != nil {
		return nil, err
	}
	isMalformed := saying("invalid_payload", "invalid_blocks")
	return endpoint{url: address, body: slackBody, blamesMessage: isMalformed, settings: "URL"}.post, nil
}

var slackEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// A plain_text block is never parsed, but the text for notifications is.
func slackBody(e Event) any {
	blocks := []object{{"type": "section", "text": object{"type": "plain_text", "text": line(e), "emoji": false}}}
	if e.URL != "" {
		link := "<" + slackEscapes.Replace(e.URL) + "|Open in opscope>"
		blocks = append(blocks, object{"type": "section", "text": object{"type": "mrkdwn", "text": link}})
	}
	return object{
		"text": slackEscapes.Replace(line(e)), "blocks": blocks,
		"mrkdwn": false, "parse": "none", "unfurl_links": false,
	}
}

func newDiscord(r config.Receivers) (sender, error) {
	address, err := parseURL("discord", r.Discord)
	if err != nil {
		return nil, err
	}
	query := address.Query()
	query.Set("wait", "true") // or a message that is not saved gives no error
	address.RawQuery = query.Encode()
	identify := func(header http.Header, _ string, _ []byte) {
		header.Set("User-Agent", "DiscordBot (https://github.com/opscope/opscope, 1)") // the form that Discord asks for
	}
	// Discord names the field at fault. A wrong id in the URL has the same error code.
	isOfContent := saying(`"content"`)
	return endpoint{
		url: address, body: discordBody, headers: identify, blamesMessage: isOfContent, settings: "URL",
	}.post, nil
}

// Only a backtick could end the code block.
func discordBody(e Event) any {
	content := "```\n" + strings.ReplaceAll(line(e), "`", "'") + "\n```"
	if e.URL != "" {
		content += "\n<" + e.URL + ">" // the brackets turn the preview off
	}
	return object{"content": content, "allowed_mentions": object{"parse": []string{}}}
}

var (
	telegramToken = regexp.MustCompile(`^\d+:[\w-]+$`)
	telegramChat  = regexp.MustCompile(`^(-?\d+|@\w+)$`)
)

func newTelegram(r config.Receivers) (sender, error) {
	if !telegramToken.MatchString(r.Telegram) {
		return nil, errors.New("--telegram must be the bot's token as BotFather gives it, such as 123456:ABC-DEF")
	}
	if !telegramChat.MatchString(r.TelegramChat) {
		return nil, errors.New("--telegram-chat must be a chat's id, such as -1001234567890, or a channel's @name")
	}
	server, err := parseURL("telegram-url", cmp.Or(r.TelegramURL, "https://api.telegram.org"))
	if err != nil {
		return nil, err
	}
	return endpoint{
		url:           server.JoinPath("bot"+r.Telegram, "sendMessage"),
		body:          func(e Event) any { return telegramBody(e, r.TelegramChat) },
		blamesMessage: saying("message is too long"), // an unknown chat is a 400 too
		settings:      "token and chat, and that the bot is in the chat",
	}.post, nil
}

// Telegram finds mentions, commands and links in plain text, but not in a preformatted part.
func telegramBody(e Event, chat string) any {
	text := line(e)
	preformatted := object{"type": "pre", "offset": 0, "length": len(utf16.Encode([]rune(text)))}
	if e.URL != "" {
		text += "\n" + e.URL
	}
	return object{
		"chat_id": chat, "text": text, "entities": []object{preformatted},
		"link_preview_options": object{"is_disabled": true},
	}
}
