//go:build !amd64 || purego

package screen

// Available says whether a [Screen] may be used.
var Available = false

// Without the routines, any use of a screen is a nil call.
var (
	isCayleyAVX2      func(*plane, *Row, *Row, *column, int)
	isOneTwoAVX2      func(*plane, *plane, *Row, *Row, *column, int)
	twistsAVX2        func(*plane, *column, int)
	trianglesAVX2     func(*plane, *plane, *column, int)
	startMinimaAVX2   func(*plane, *plane, *plane, *plane, int)
	climbAVX2         func(*plane, *plane, *plane, *Row, int)
	tagAVX2           func(*plane, *plane, int)
	undoMoveAVX2      func(*plane, *plane, *plane, *Row, int)
	findSidesAVX2     func(*plane, *plane, *plane, int)
	growForestAVX2    func(*plane, *plane, *plane, *plane, *plane, *Row, int)
	labelAndMergeAVX2 func(*plane, *plane, *plane, *plane, *plane, *plane, int)
	lookRightAVX2     func(*plane, *plane, *plane, *Row, int)
	startBranchesAVX2 func(*plane, *plane, *plane, *plane, int)
	lookUpBranchAVX2  func(*plane, *plane, int)
	invertAVX2        func(*plane, *plane, *Row, int)
	resolveAVX2       func(*plane, *plane, *plane, *plane, *plane, *plane, *plane, int)
)
