package app

// An Example is a short text in English and one other language.
type Example struct{ Lang, Text string }

// Examples has a text for some of the built-in languages. A first visit opens with the first.
var Examples = []Example{
	{"es", "Ayer fui al mercado with my sister, pero no vimos the right shoes.\n" +
		"She said que podemos volver el sábado if it doesn't rain.\n" +
		"Mándame un mensaje when you get home, ¿vale? 😊"},
	{"hi", "Kal office mein bahut kaam tha, so I missed the last train.\n" +
		"Tum weekend pe free ho? We should watch that new movie yaar.\n" +
		"मुझे यह idea बहुत पसंद है, let's do it! 🎉"},
	{"bn", "Ami kal tomake phone korechilam, but you didn't answer.\n" +
		"Ei weekend e amra ekta movie dekhte jabo, are you coming?\n" +
		"আজ আমার খুব important একটা meeting আছে।"},
	{"te", "Nenu ninna aa movie chusanu, the songs were really good.\n" +
		"Meeru repu office ki vastara, or are you working from home?\n" +
		"ఈ phone చాలా బాగుంది, but it is too expensive."},
	{"zh", "我明天有一个presentation，所以今晚要prepare一下。\n" +
		"这家餐厅的服务很nice，but the food was too spicy.\n" +
		"你可以帮我check一下这个email吗？"},
}
