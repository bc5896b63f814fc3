package spelling

// unstyled returns the ASCII letter or digit that r shows in another typeface,
// as "fancy text" generators write, or else r.
func unstyled(r rune) rune {
	const alphabet = 26
	switch {
	case r >= '𝐀' && r <= '𝚣': // bold, italic, script and so on, each from A to z
		return letter((r - '𝐀') % (2 * alphabet))
	case r >= '𝟎' && r <= '𝟿':
		return '0' + (r-'𝟎')%10
	case r >= 'Ⓐ' && r <= 'ⓩ':
		return letter(r - 'Ⓐ')
	case r >= '🄰' && r <= '🆉' && (r-'🄰')%32 < alphabet: // in squares and black circles
		return letter((r - '🄰') % 32)
	case r >= 'ɢ' && r <= 'ʟ', r >= 'ᴀ' && r <= 'ᴢ', r >= 'ℂ' && r <= 'ℴ', r >= 'ꜰ' && r <= 'ꞯ':
		// Small capitals, and the letters that the runs above leave out.
		const styled, plain = "ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡʏᴢℎℯℊℴℬℰℱℋℐℒℳℛℭℌℑℜℨℂℍℕℙℚℝℤ", "abcdefghijklmnopqrstuvwyzhegoBEFHILMRCHIRZCHNPQRZ"
		n := 0
		for _, candidate := range styled {
			if candidate == r {
				return rune(plain[n])
			}
			n++
		}
	}
	return r
}

// letter counts from A to Z and on from a to z.
func letter(n rune) rune {
	if n < 26 {
		return 'A' + n
	}
	return 'a' + n - 26
}

// ligatures spells the characters from U+FB00, which text copied from a PDF has.
var ligatures = [...]string{"ff", "fi", "fl", "ffi", "ffl", "st", "st"}
