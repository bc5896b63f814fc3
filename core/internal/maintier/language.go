package maintier

import "strings"

// shortCodes gives the two-letter codes, which models use, for those of ISO
// 639-3. The Chinese languages are all written as zh.
const shortCodes = ` eng=en spa=es hin=hi ben=bn tel=te zho=zh cmn=zh yue=zh nan=zh ara=ar cat=ca cym=cy dan=da deu=de ell=el eus=eu
 fas=fa fin=fi fra=fr gle=ga glg=gl grn=gn guj=gu heb=he hun=hu ind=id ita=it jpn=ja kan=kn kor=ko mal=ml mar=mr msa=ms nep=ne
 nld=nl nor=no pan=pa pol=pl por=pt que=qu ron=ro rus=ru swa=sw swe=sv tam=ta tgl=tl tha=th tur=tr ukr=uk urd=ur vie=vi`

// ShortCode turns a transcript's "spa" into a model's "es".
func ShortCode(code string) string {
	code, _, _ = strings.Cut(strings.ToLower(code), "-") // zho-yue
	if _, after, found := strings.Cut(shortCodes, " "+code+"="); found && len(code) == 3 {
		return after[:2]
	}
	return code
}

// LongCode is the reverse of ShortCode.
func LongCode(code string) string {
	if at := strings.Index(shortCodes, "="+code); at >= 0 && len(code) == 2 {
		return shortCodes[at-3 : at]
	}
	return code
}
